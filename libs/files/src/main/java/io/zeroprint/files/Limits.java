package io.zeroprint.files;

/** How much a file may hold. docs/files.md states the same figures. */
final class Limits {
    static final long MIB = 1 << 20;

    /** Bytes of a corpus, sheet or other table, packed or unpacked. */
    static final long TABLE_BYTES = 256 * MIB;

    /** Bytes of an unpacked workbook, whose strings are all held in memory. */
    static final long WORKBOOK_BYTES = 64 * MIB;

    /** Bytes taken from a stream or a pipe, which have to be held in memory. */
    static final long STREAM_BYTES = 64 * MIB;

    static final long REQUEST_BYTES = MIB;
    static final long VECTOR_BYTES = 8192 * MIB;
    static final int DIMENSIONS = 4096;
    static final int ROWS = 1_000_000;
    static final int ROW_CHARACTERS = 4_000_000;
    static final int COLUMNS = 1000;
    static final int NESTING = 64;

    /** Values of a YAML file once its aliases are expanded. */
    static final int YAML_VALUES = 100_000;

    /** Only this much of each text in a corpus is kept. */
    static final int TEXT_CHARACTERS = 1000;

    /** A header is looked for in this many rows that are not empty. */
    static final int HEADER_ROWS = 20;

    private Limits() {}
}
