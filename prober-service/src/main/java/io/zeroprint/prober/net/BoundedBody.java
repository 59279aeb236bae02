package io.zeroprint.prober.net;

import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.Handler;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.streams.WriteStream;

/** Collects a body, and calls for a stop as soon as it passes the limit. */
final class BoundedBody implements WriteStream<Buffer> {
    private final Buffer collected = Buffer.buffer();
    private final int limit;
    private final Runnable overflow;

    BoundedBody(int limit, Runnable overflow) {
        this.limit = limit;
        this.overflow = overflow;
    }

    byte[] bytes() {
        return collected.getBytes();
    }

    @Override
    public Future<Void> write(Buffer data) {
        if (data.length() > limit - collected.length()) {
            overflow.run();
        } else {
            collected.appendBuffer(data);
        }
        return Future.succeededFuture();
    }

    @Override
    public void write(Buffer data, Handler<AsyncResult<Void>> handler) {
        write(data).onComplete(handler);
    }

    @Override
    public void end(Handler<AsyncResult<Void>> handler) {
        handler.handle(Future.succeededFuture());
    }

    @Override
    public WriteStream<Buffer> exceptionHandler(Handler<Throwable> handler) {
        return this;
    }

    @Override
    public WriteStream<Buffer> setWriteQueueMaxSize(int maxSize) {
        return this;
    }

    @Override
    public boolean writeQueueFull() {
        return false;
    }

    @Override
    public WriteStream<Buffer> drainHandler(Handler<Void> handler) {
        return this;
    }
}
