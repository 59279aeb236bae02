package io.zeroprint.core.verdict;

import java.util.List;

/**
 * One query that weighs heavily in a finding. Long replies are cut.
 *
 * @param query its index in the query set
 * @param weight its part of the score
 * @param sharedPhrases rare phrases that occur, letter for letter, in both replies
 */
public record Evidence(
        int query, String prompt, double weight, String sourceReply, String suspectReply, List<String> sharedPhrases) {}
