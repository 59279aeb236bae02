package io.zeroprint.contracts.endpoint;

import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Cuts an answer about where a length cap would have. An endpoint's tokenizer is not known, so tokens are estimated. */
public final class AnswerLength {
    /** A word or a part of a long one, two digits, a few signs, an indent, or any other character. */
    private static final Pattern TOKEN = Pattern.compile(
            "'(?:s|t|re|ve|m|ll|d)\\b|[ _.(]?(?:[A-Z]?[a-z]{1,10}|[A-Z]{1,4})| ?\\d{1,2}| ?\\p{Punct}{1,3}"
                    + "| ?[\\p{IsLatin}\\p{IsCyrillic}\\p{IsGreek}]{1,3}|\\s{0,40}\\n|\\s{1,40}?(?= \\S)|\\s{1,40}|.",
            Pattern.DOTALL);

    /** An answer that is this little over its cap may well be within it by the model's own count. */
    private static final double SLACK = 1.25;

    private static final double MOST_SCALE = 2.5;

    private AnswerLength() {}

    /**
     * @param counted a text of the same reply whose tokens the endpoint counted, which corrects the estimate
     * @param reported that count; 0 when there is none
     */
    public static String cut(String answer, int cap, String counted, int reported) {
        double scale = reported > 0 ? (double) tokens(counted) / reported : 0;
        boolean calibrated = scale <= MOST_SCALE && scale >= 1 / MOST_SCALE;
        long kept = calibrated ? Math.max(1, Math.round(cap * scale)) : cap;
        if (tokens(answer) <= kept * SLACK) {
            return answer;
        }
        return answer.substring(
                0,
                TOKEN.matcher(answer)
                        .results()
                        .limit(kept)
                        .mapToInt(MatchResult::end)
                        .max()
                        .orElse(0));
    }

    private static long tokens(String text) {
        return TOKEN.matcher(text).results().count();
    }
}
