package io.zeroprint.embedding.onnx;

/** Keeps the native libraries off the network. */
final class NativeLibraries {
    private NativeLibraries() {}

    /**
     * Must run before any DJL class loads. Left alone, DJL reports usage to a cloud metadata address and, on a machine
     * with CUDA, downloads another native library.
     */
    static void configure() {
        System.setProperty("ai.djl.offline", "true");
        System.setProperty("OPT_OUT_TRACKING", "true");
        System.setProperty("RUST_FLAVOR", "cpu");
    }
}
