package io.zeroprint.platform.plan;

import io.zeroprint.contracts.Facts;
import io.zeroprint.contracts.v1.ReferenceList;
import io.zeroprint.contracts.v1.Target;
import io.zeroprint.core.query.Method;
import io.zeroprint.core.query.QuerySet;
import io.zeroprint.core.verdict.Warning;
import io.zeroprint.platform.store.LibraryEntry;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What is asked, and how.
 *
 * @param known the reference's models, which a scan ranks beside the library's
 */
record QueryChoice(
        Method method,
        QuerySet querySet,
        @Nullable ReferenceList reference,
        List<LibraryEntry> known,
        List<Warning> warnings) {
    QueryChoice(Method method, QuerySet querySet) {
        this(method, querySet, null, List.of(), List.of());
    }

    /** An endpoint as it is asked. */
    Target asked(Target target) {
        return Facts.asked(method, target);
    }
}
