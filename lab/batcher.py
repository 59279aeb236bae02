"""Gathers the requests that arrive together, so that a model answers them in one batch."""

import threading
import time
from collections import defaultdict
from collections.abc import Callable
from concurrent.futures import Future
from queue import SimpleQueue
from typing import Generic, TypeVar

from lab.sampling import Reply

K = TypeVar("K")


class Batcher(Generic[K]):
    """Runs one batch at a time. Only requests with equal keys share a batch."""

    def __init__(self, run: Callable[[K, list[str]], list[Reply]], wait_seconds: float) -> None:
        self._run = run
        self._wait_seconds = wait_seconds
        self._queue: SimpleQueue[tuple[K, str, Future[Reply]]] = SimpleQueue()
        threading.Thread(target=self._work, daemon=True).start()

    def submit(self, key: K, prompt: str) -> Future[Reply]:
        future: Future[Reply] = Future()
        self._queue.put((key, prompt, future))
        return future

    def _work(self) -> None:
        while True:
            waiting = [self._queue.get()]
            time.sleep(self._wait_seconds)
            waiting += [self._queue.get() for _ in range(self._queue.qsize())]
            batches: dict[K, list[tuple[str, Future[Reply]]]] = defaultdict(list)
            for key, prompt, future in waiting:
                batches[key].append((prompt, future))
            for key, batch in batches.items():
                self._answer(key, batch)

    def _answer(self, key: K, batch: list[tuple[str, Future[Reply]]]) -> None:
        try:
            replies = self._run(key, [prompt for prompt, _ in batch])
        except Exception as error:  # Handed to the callers; the next batch must still run.
            for _, future in batch:
                future.set_exception(error)
        else:
            for (_, future), reply in zip(batch, replies, strict=True):
                future.set_result(reply)
