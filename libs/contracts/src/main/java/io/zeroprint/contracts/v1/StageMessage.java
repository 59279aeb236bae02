package io.zeroprint.contracts.v1;

/** A message between two services of the pipeline. */
public interface StageMessage {
    int VERSION = 1;

    int version();

    Ticket ticket();

    /** The {@link Plan.Side#id} that it concerns. */
    String side();

    /** Its Kafka key. */
    String key();
}
