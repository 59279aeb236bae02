package io.zeroprint.cli;

import io.zeroprint.cli.client.ReferencesClient;
import io.zeroprint.contracts.Facts;
import io.zeroprint.contracts.v1.MethodRequest;
import io.zeroprint.contracts.v1.Question;
import io.zeroprint.core.query.Method;
import io.zeroprint.files.QuerySheet;

/** The queries that a command's options stand for. Only a reference's have to come from a console. */
final class Sheets {
    private Sheets() {}

    static QuerySheet of(MethodOptions options, ServerOptions server) {
        Method method = options.method();
        if (!Facts.isPresetOf(method)) {
            return new QuerySheet(method, options.querySet());
        }
        MethodRequest asked = options.request(MethodRequest.DEFAULTS);
        Facts.check(asked);
        if (asked.questions() != null) {
            return new QuerySheet(
                    method,
                    Facts.querySet(
                            asked.questions().stream().map(Question::question).toList()));
        }
        try (Connection connection = server.connect()) {
            return new QuerySheet(method, new ReferencesClient(connection.api()).querySet(asked.reference()));
        }
    }
}
