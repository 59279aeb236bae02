package io.zeroprint.cli.verify;

import io.zeroprint.console.bundle.Bundle;
import io.zeroprint.contracts.v1.Audit;
import io.zeroprint.contracts.v1.AuditRequest;
import io.zeroprint.contracts.v1.Failure;
import io.zeroprint.contracts.v1.Outcome;
import io.zeroprint.contracts.v1.Plan;
import io.zeroprint.contracts.v1.Recording;
import io.zeroprint.contracts.v1.SideReport;
import io.zeroprint.contracts.v1.Verdict;
import io.zeroprint.core.BadInputException;
import io.zeroprint.core.clean.Cleaner;
import io.zeroprint.core.fingerprint.Embedder;
import io.zeroprint.core.fingerprint.Fingerprint;
import io.zeroprint.platform.audit.Ledger;
import io.zeroprint.verdict.ReferenceReader;
import io.zeroprint.verdict.SideResult;
import io.zeroprint.verdict.VerdictComposer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a bundle's verdict again with the pipeline's own code. What the replies cannot tell is taken from the stated
 * verdict: the spending, the time, and why a suspect failed.
 */
public final class Verifier {
    private final Bundle bundle;

    public Verifier(Bundle bundle) {
        this.bundle = bundle;
    }

    /** Whether the verdict was made from replies at all. A connection test was not, nor an audit that broke off. */
    public boolean recomputable() {
        Verdict stated = bundle.verdict();
        return bundle.audit().acceptedPlan().kind() != AuditRequest.Kind.CHECK
                && (stated.outcome() != Outcome.FAILED || stated.embedder() != null);
    }

    /** Every way in which the bundle does not hold together; empty when it does.
     *
     * @param embedder null when the plan embeds nothing
     */
    public List<String> faults(@Nullable Embedder embedder) {
        Integer rules = bundle.audit().acceptedPlan().rules();
        if (rules != null && rules != Cleaner.RULES) {
            return List.of("its replies were cleaned by version " + rules
                    + " of the rules, and this release has version " + Cleaner.RULES + "; upgrade ZeroPrint");
        }
        try {
            List<String> faults = new ArrayList<>(BundleConsistency.faults(bundle));
            List<SideResult> results = new ArrayList<>();
            for (Plan.Side side : bundle.audit().acceptedPlan().sides()) {
                if (faults.isEmpty()) {
                    result(side, embedder)
                            .ifPresentOrElse(
                                    results::add, () -> faults.add("the replies of " + side.id() + " are missing"));
                }
            }
            if (!faults.isEmpty()) {
                return faults;
            }
            Verdict stated = bundle.verdict();
            Audit audit = bundle.audit();
            return VerdictDifferences.between(
                    stated,
                    audit.acceptedPlan().streams()
                            ? VerdictComposer.compose(
                                    audit,
                                    results,
                                    reference(),
                                    new BundledLibrary(bundle, embedder),
                                    stated.finishedAt())
                            : VerdictComposer.compose(audit, results, reference(), stated.finishedAt()));
        } catch (BadInputException e) {
            return List.of("the bundle holds what no audit accepts: " + e.describe());
        } catch (NullPointerException | IllegalArgumentException | IndexOutOfBoundsException e) {
            // Its files have their hashes, yet they are not what ZeroPrint writes.
            return List.of("no verdict can be made from the bundle's plan and replies (" + e + ")");
        }
    }

    private ReferenceReader reference() {
        Map<String, Recording> byId = new HashMap<>();
        bundle.recordings().keySet().stream()
                .filter(side -> !bundle.audit().acceptedPlan().streams(side))
                .map(bundle.recordings()::get)
                .forEach(recording -> byId.put(recording.id(), recording));
        return new ReferenceReader(id -> Optional.ofNullable(byId.get(id))
                .orElseThrow(() -> new BadInputException("the replies of a model of its reference are missing")));
    }

    private Optional<SideResult> result(Plan.Side side, @Nullable Embedder embedder) {
        Ledger.Spend spend = verdicts()
                .flatMap(verdict -> Stream.of(verdict.source(), verdict.suspect()))
                .filter(report -> report != null && report.side().equals(side.id()))
                .findFirst()
                .map(Verifier::spend)
                .orElse(Ledger.Spend.NONE);
        Optional<Failure> failure = failure(side);
        Recording recording = bundle.recordings().get(side.id());
        if (failure.isPresent()) {
            return Optional.of(new SideResult.Failed(side, spend, failure.get()));
        }
        return Optional.ofNullable(recording)
                .map(replies -> new SideResult.Ready(
                        side,
                        spend,
                        replies.id(),
                        replies,
                        fingerprint(side.target().label(), replies, embedder)));
    }

    /** By the rules that the bundle was made under. */
    private Fingerprint fingerprint(String name, Recording replies, @Nullable Embedder embedder) {
        if (embedder == null) {
            return replies.texts(name);
        }
        return bundle.audit().acceptedPlan().cleans()
                ? replies.embedCleaned(name, embedder)
                : replies.embed(name, embedder);
    }

    private Optional<Failure> failure(Plan.Side side) {
        return bundle.verdict().comparisons().stream()
                .filter(verdict ->
                        verdict.suspect() != null && verdict.suspect().side().equals(side.id()))
                .map(Verdict::error)
                .filter(Objects::nonNull)
                .findFirst();
    }

    private Stream<Verdict> verdicts() {
        return Stream.concat(Stream.of(bundle.verdict()), bundle.verdict().comparisons().stream());
    }

    private static Ledger.Spend spend(SideReport report) {
        return new Ledger.Spend(report.queriesSent(), report.inputTokens(), report.outputTokens());
    }
}
