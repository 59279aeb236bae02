package io.zeroprint.files.sheet;

import io.zeroprint.contracts.AnswerText;
import io.zeroprint.files.text.TextCleanup;

/** The text of an imported reply. */
final class ReplyText {
    private ReplyText() {}

    /** A reply as the prober would keep it: without the reasoning before it. */
    static String answer(String reply) {
        return AnswerText.bounded(TextCleanup.composed(AnswerText.clean(reply)), AnswerText.MAX_CHARS);
    }
}
