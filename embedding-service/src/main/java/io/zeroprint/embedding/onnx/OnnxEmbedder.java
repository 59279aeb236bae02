package io.zeroprint.embedding.onnx;

import ai.onnxruntime.OrtException;
import io.zeroprint.core.fingerprint.Embedder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A loaded model. One call uses every core, so callers need no threads of their own. */
public final class OnnxEmbedder implements Embedder, AutoCloseable {
    /** Rounding moves a vector by about 1e-7; quantising a whole batch by one scale moves it by about 1e-2. */
    private static final double ROUNDING = 1e-5;

    private final String id;
    private final Session session;
    private final Tokenizer tokenizer;
    private final Encoder encoder;
    private final Workers workers;
    private final int batchTokens;

    private OnnxEmbedder(ModelFiles files, EmbedderOptions options, Session session, Tokenizer tokenizer) {
        this.id = files.id();
        this.session = session;
        this.tokenizer = tokenizer;
        this.encoder = new Encoder(session.runtime(), files.settings().pooling());
        this.batchTokens = ignoresNeighbours(tokenizer, encoder) ? options.batchTokensOn(session.device()) : 0;
        this.workers = new Workers(options.parallelismOn(session.device()));
    }

    static OnnxEmbedder load(ModelFiles files, EmbedderOptions options) {
        Tokenizer tokenizer = new Tokenizer(files);
        Session session = null;
        try {
            session = Session.open(files, options);
            return new OnnxEmbedder(files, options, session, tokenizer);
        } catch (RuntimeException e) {
            tokenizer.close();
            if (session != null) {
                release(session);
            }
            throw e;
        }
    }

    /** The warm-up. A model that fails it, as dynamically quantised ones do, is given one text at a time. */
    private static boolean ignoresNeighbours(Tokenizer tokenizer, Encoder encoder) {
        long[] brief = tokenizer.ids("Yes.");
        long[] longer = tokenizer.ids("def mean(values): return sum(values) / len(values)");
        float[] alone = encoder.encode(List.of(brief)).get(0);
        float[] together = encoder.encode(List.of(longer, brief)).get(1);
        for (int i = 0; i < alone.length; i++) {
            if (Math.abs(alone[i] - together[i]) > ROUNDING) {
                return false;
            }
        }
        return true;
    }

    @Override
    public String id() {
        return id;
    }

    /** {@code cpu} or {@code cuda:N}. */
    public String device() {
        return session.device().toString();
    }

    /** Why {@code auto} runs on the CPU although this build can use a GPU. */
    public Optional<String> fallback() {
        return Optional.ofNullable(session.fallback());
    }

    @Override
    public List<float[]> embed(List<String> texts) {
        List<String> distinct = texts.stream().distinct().toList();
        long[][] ids = new long[distinct.size()][];
        workers.run(ids.length, i -> ids[i] = tokenizer.ids(distinct.get(i)));

        List<List<Integer>> batches = plan(ids);
        float[][] vectors = new float[ids.length][];
        workers.run(batches.size(), b -> {
            List<Integer> batch = batches.get(b);
            List<float[]> encoded =
                    encoder.encode(batch.stream().map(i -> ids[i]).toList());
            for (int row = 0; row < batch.size(); row++) {
                vectors[batch.get(row)] = encoded.get(row);
            }
        });

        Map<String, float[]> byText = new HashMap<>();
        for (int i = 0; i < vectors.length; i++) {
            byText.put(distinct.get(i), vectors[i]);
        }
        return texts.stream().map(byText::get).map(float[]::clone).toList();
    }

    private List<List<Integer>> plan(long[][] ids) {
        int[] lengths = Arrays.stream(ids).mapToInt(text -> text.length).toArray();
        if (session.device().wantsGpu()) {
            return Batches.plan(lengths, batchTokens, 0.5);
        }
        // On a CPU padding costs as much as text, and a small call should still fill every core.
        long share = Arrays.stream(lengths).asLongStream().sum() / workers.count();
        return Batches.plan(lengths, (int) Math.min(batchTokens, share), 0.1);
    }

    /** Waits for the batches that are running; calls that need more then fail. */
    @Override
    public void close() {
        workers.close(() -> {
            tokenizer.close();
            release(session);
        });
    }

    private static void release(Session session) {
        try {
            session.runtime().close();
        } catch (OrtException e) {
            throw new EmbedderException("cannot release the model: " + e.getMessage(), e);
        }
    }
}
