package io.zeroprint.contracts.v1;

/** A factual question of the caller's own, with its right answer. Only the question is sent to a model. */
public record Question(String question, String answer) {}
