package io.zeroprint.prober;

import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.Scope;
import io.opentelemetry.context.propagation.TextMapGetter;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Carries an audit's trace through Redis, from the consumer of a query to whichever replica answers it. */
final class Traces {
    private static final String HEADER = "traceparent";
    private static final TextMapGetter<String> STORED = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(String trace) {
            return List.of(HEADER);
        }

        @Override
        public @Nullable String get(@Nullable String trace, String key) {
            return key.equals(HEADER) && !"".equals(trace) ? trace : null;
        }
    };

    private Traces() {}

    /** Empty when nothing is traced. */
    static String current() {
        Map<String, String> headers = new HashMap<>();
        W3CTraceContextPropagator.getInstance()
                .inject(Context.current(), headers, (unused, name, value) -> headers.put(name, value));
        return headers.getOrDefault(HEADER, "");
    }

    static void within(String trace, Runnable work) {
        Context context = W3CTraceContextPropagator.getInstance().extract(Context.root(), trace, STORED);
        try (Scope ignored = context.makeCurrent()) {
            work.run();
        }
    }
}
