package io.zeroprint.embedding.onnx;

import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtProvider;
import ai.onnxruntime.OrtSession;
import ai.onnxruntime.providers.OrtCUDAProviderOptions;
import org.jspecify.annotations.Nullable;

/**
 * A model loaded on the device that it really got.
 *
 * @param fallback why {@code auto} chose the CPU although this build can use a GPU
 */
record Session(OrtSession runtime, Device device, @Nullable String fallback) {
    static OrtEnvironment environment() {
        return OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL, "zeroprint");
    }

    static Session open(ModelFiles files, EmbedderOptions options) {
        try {
            environment().setTelemetry(false);
            return options.device().wantsGpu() ? tryGpu(files, options) : onCpu(files, null);
        } catch (OrtException e) {
            throw new EmbedderException("cannot load " + files.onnx() + ": " + e.getMessage(), e);
        } catch (LinkageError e) {
            throw new EmbedderException("ONNX Runtime does not load on this platform: " + e, e);
        }
    }

    private static Session tryGpu(ModelFiles files, EmbedderOptions options) throws OrtException {
        Device wanted = options.device();
        if (!OrtEnvironment.getAvailableProviders().contains(OrtProvider.CUDA)) {
            if (wanted.mayFallBack()) {
                return onCpu(files, null);
            }
            throw new EmbedderException(
                    "cannot use " + wanted + ": this build has no CUDA support; build with `./mvnw -Pgpu package`",
                    null);
        }
        // The GPU build lists CUDA whether or not there is a GPU: only trying tells.
        try (OrtSession.SessionOptions session = sessionOptions();
                OrtCUDAProviderOptions cuda = new OrtCUDAProviderOptions(wanted.gpu())) {
            // TF32 would move the vectors away from the CPU's, which share their embedder id.
            cuda.add("use_tf32", "0");
            cuda.add("arena_extend_strategy", "kSameAsRequested");
            if (options.gpuMemoryBytes() > 0) {
                cuda.add("gpu_mem_limit", String.valueOf(options.gpuMemoryBytes()));
            }
            session.addCUDA(cuda);
            return new Session(
                    environment().createSession(files.onnx().toString(), session), Device.cuda(wanted.gpu()), null);
        } catch (OrtException e) {
            String cause = "cannot use " + Device.cuda(wanted.gpu()) + ": "
                    + String.valueOf(e.getMessage()).strip();
            if (wanted.mayFallBack()) {
                return onCpu(files, cause);
            }
            throw new EmbedderException(cause, e);
        }
    }

    private static Session onCpu(ModelFiles files, @Nullable String fallback) throws OrtException {
        try (OrtSession.SessionOptions session = sessionOptions()) {
            return new Session(environment().createSession(files.onnx().toString(), session), Device.CPU, fallback);
        }
    }

    private static OrtSession.SessionOptions sessionOptions() throws OrtException {
        OrtSession.SessionOptions options = new OrtSession.SessionOptions();
        // One single-threaded run on each core beats one run on all cores, and leaves no threads spinning.
        options.setIntraOpNumThreads(1);
        // A pattern is planned for each input shape, and shapes hardly repeat.
        options.setMemoryPatternOptimization(false);
        return options;
    }
}
