package io.zeroprint.files.input;

/** How much a file may hold. docs/files.md states the same figures. */
public final class FileLimits {
    public static final long MIB = 1 << 20;

    /** Bytes of a corpus, sheet or other table, packed or unpacked. */
    public static final long TABLE_BYTES = 256 * MIB;

    /** Bytes of an unpacked workbook, whose strings are all held in memory. */
    static final long WORKBOOK_BYTES = 64 * MIB;

    /** Bytes taken from a stream or a pipe, which have to be held in memory. */
    static final long STREAM_BYTES = 64 * MIB;

    public static final long REQUEST_BYTES = MIB;
    public static final long VECTOR_BYTES = 8192 * MIB;
    public static final int DIMENSIONS = 4096;
    public static final int ROWS = 1_000_000;
    public static final int ROW_CHARACTERS = 4_000_000;
    public static final int COLUMNS = 1000;
    public static final int NESTING = 64;

    /** Values of a YAML file once its aliases are expanded. */
    public static final int YAML_VALUES = 100_000;

    /** Only this much of each text in a corpus is kept. */
    public static final int TEXT_CHARACTERS = 1000;

    /** A header is looked for in this many rows that are not empty. */
    public static final int HEADER_ROWS = 20;

    private FileLimits() {}
}
