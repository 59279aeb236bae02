package io.zeroprint.prober;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Consumer;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoticesTest {
    private static final String NO_CREDIT = "Your account has insufficient credit. Please top up.";

    @RegisterExtension
    final Rig rig = new Rig();

    private final MockEndpoint mock = rig.endpoint(MockEndpoint.Call::reply);
    private final Replica replica = rig.replica();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            wide  | 0  | Your account has insufficient credit. Please top up.
            paper | 0  | Quota exceeded (request %d).
            paper | 0  | Ditt konto är tomt, fyll på det för att fortsätta.
            facts | 0  | 当前账户余额不足，请充值后再试。
            wide  | 0  | Kindly see the front desk about ticket %d before going on.
            wide  | 30 | Your account has insufficient credit. Please top up.
            paper | 30 | Ditt konto är tomt, fyll på det för att fortsätta.
            facts | 30 | Kindly see the front desk about ticket %d before going on.
            paper | 56 | Your free trial has expired.
            """)
    void afterATopUpOnlyTheNoticesAreAskedAgain(String preset, int real, String notice) {
        mock.behave(saying(notice, call -> call.number() > real));
        PlannedSide planned = planned(preset);
        planned.run(replica).samples();
        assertThat(mock.count()).isBetween(10, real == 0 ? 36 : 60);
        assertThat(planned.toSend()).isEqualTo(60 - real);

        mock.behave(MockEndpoint.Call::reply);
        Side mended = planned.run(replica);

        assertThat(mended.texts()).hasSize(60).allMatch(text -> text.startsWith("reply"));
        assertThat(mended.spent()).isEqualTo(60 - real);
        assertThat(planned.run(replica).spent()).isZero();
    }

    @Test
    void noticesThatTheFirstReleaseCachedAreTriedAFewTimesUntilTheEndpointIsMended() {
        mock.behave(saying(NO_CREDIT, call -> true));
        PlannedSide planned = new PlannedSide(rig, mock.target(), PlannedSide.WIDE);
        planned.cache(call -> "'status':'OK','text':'" + (call > 20 ? NO_CREDIT : "reply " + call) + "'");

        Side unmended = planned.run(replica);
        assertThat(unmended.spent()).isEqualTo(3);
        assertThat(unmended.texts()).filteredOn(NO_CREDIT::equals).hasSize(40);

        mock.behave(MockEndpoint.Call::reply);
        assertThat(planned.run(replica).texts()).hasSize(60).doesNotContain(NO_CREDIT);
        assertThat(mock.count()).isEqualTo(3 + 40);
    }

    @Test
    void aFallbacksRepliesAreAskedAgain() {
        mock.behave(call -> call.header("x-litellm-attempted-fallbacks", call.number() > 50 ? "1" : "0")
                .reply());
        planned("wide").run(replica);
        mock.behave(MockEndpoint.Call::reply);
        Side mended = planned("wide").run(replica);

        assertThat(mended.samples()).hasSize(60).allMatch(sample -> sample.fallback() == null);
        assertThat(mended.spent()).isEqualTo(10);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            facts | 0  | 1 | I don\\u0027t know
            facts | 20 | 1 | There is no reliable information about that person.
            facts | 20 | 1 | Je ne sais pas.
            paper | 0  | 1 | Sorry, I cannot complete that text for you.
            wide  | 0  | 1 | The the the the the the the.
            wide  | 0  | 3 | This request was stopped by the house rules.
            paper | 0  | 3 | This request was stopped by the house rules.
            """)
    void whatAModelOrAGuardrailRepeatsIsPaidForOnce(String preset, int from, int every, String text) {
        mock.behave(saying(text, call -> PlannedSide.index(call) >= from && PlannedSide.index(call) % every == 0));

        assertThat(planned(preset).run(replica).texts()).hasSize(60);
        assertThat(planned(preset).run(replica).spent()).isZero();
    }

    @Test
    void aGuardrailOnTheFirstPromptsDoesNotStopTheRest() {
        mock.behave(saying("This request was stopped by the house rules.", call -> PlannedSide.index(call) < 40));

        assertThat(planned("wide").run(replica).texts()).hasSize(60);
    }

    private PlannedSide planned(String preset) {
        return new PlannedSide(rig, mock.target("'concurrency':1"), PlannedSide.named(preset));
    }

    private static Consumer<MockEndpoint.Call> saying(String text, Predicate<MockEndpoint.Call> when) {
        return call -> {
            if (when.test(call)) {
                call.send(
                        200,
                        "{'choices':[{'finish_reason':'stop','message':{'content':'" + text.formatted(call.number())
                                + "'}}]}");
            } else {
                call.reply();
            }
        };
    }
}
