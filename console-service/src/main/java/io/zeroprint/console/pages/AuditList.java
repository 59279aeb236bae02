package io.zeroprint.console.pages;

import io.zeroprint.console.Audits;
import io.zeroprint.console.report.State;
import io.zeroprint.contracts.v1.AuditRequest.Kind;
import io.zeroprint.contracts.v1.Outcome;
import io.zeroprint.core.BadInputException;
import io.zeroprint.platform.audit.AuditStore;
import io.zeroprint.platform.audit.AuditSummary;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One page of the list of audits.
 *
 * @param state the filter; empty for none
 * @param page counted from 1
 */
record AuditList(String state, long page, long total, List<Row> rows) {
    static final int PAGE_SIZE = 25;
    private static final String FAILED = Outcome.FAILED.name();

    record Row(AuditSummary audit, State state) {
        public @Nullable String source() {
            return audit.kind() == Kind.SCAN ? "the library" : audit.source();
        }
    }

    /** A page past the end, as after a deletion, gives the last one. */
    static AuditList read(AuditStore store, String state, String page) {
        if (!state.isEmpty() && !Audits.STATES.contains(state)) {
            throw new BadInputException("state", "the state must be one of " + String.join(", ", Audits.STATES));
        }
        long number = page.matches("[1-9][0-9]{0,8}") ? Long.parseLong(page) : 1;
        AuditStore.Page found = store.list(state.isEmpty() ? null : state, (number - 1) * PAGE_SIZE, PAGE_SIZE);
        List<Row> rows = found.audits().stream()
                .map(audit -> new Row(audit, badge(audit, store)))
                .toList();
        AuditList list = new AuditList(state, number, found.total(), rows);
        return number > list.pages() ? read(store, state, String.valueOf(list.pages())) : list;
    }

    /** Only its verdict tells a cancelled audit from one that failed. */
    private static State badge(AuditSummary audit, AuditStore store) {
        State listed = State.of(audit.state());
        return audit.state().equals(FAILED)
                ? store.verdict(audit.id()).map(State::of).orElse(listed)
                : listed;
    }

    public List<Option> filters() {
        return Audits.STATES.stream()
                .map(name -> new Option(
                        name,
                        name.equals(FAILED)
                                ? "Failed or cancelled"
                                : State.of(name).label()))
                .toList();
    }

    public long pages() {
        return Math.max(1, (total + PAGE_SIZE - 1) / PAGE_SIZE);
    }

    public @Nullable String newer() {
        return page > 1 ? link(page - 1) : null;
    }

    public @Nullable String older() {
        return page < pages() ? link(page + 1) : null;
    }

    private String link(long number) {
        return "/?" + (state.isEmpty() ? "" : "state=" + state + "&") + "page=" + number;
    }
}
