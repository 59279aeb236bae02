"""Our embedder and its peer, behind one call that times them."""

import json
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from lab.speed import java

MODEL = "all-MiniLM-L6-v2"


@dataclass(frozen=True)
class Timed:
    wall: float
    cpu: float
    vectors: NDArray[np.float32]


Embed = Callable[[list[str]], Timed]


@contextmanager
def ours(model: str, threads: int) -> Iterator[Embed]:
    flags = (*java.LOCAL_MODE, f"-XX:ActiveProcessorCount={threads}")
    command = java.command("io.zeroprint.benchmarks.EmbeddingTimer", model, flags=flags)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True) as jvm:

        def embed(texts: list[str]) -> Timed:
            assert jvm.stdin and jvm.stdout
            print(json.dumps(texts), file=jvm.stdin, flush=True)
            # Libraries may log to standard output too.
            result = json.loads(next(line for line in jvm.stdout if line.startswith("{")))
            return Timed(result["wall"], result["cpu"], np.array(result["vectors"], np.float32))

        yield embed


def peer(dtype: str, batch_size: int, threads: int) -> Embed:
    import sentence_transformers
    import torch

    torch.set_num_threads(threads)
    model = sentence_transformers.SentenceTransformer(
        f"sentence-transformers/{MODEL}", device="cpu", model_kwargs={"dtype": dtype}
    )

    def embed(texts: list[str]) -> Timed:
        wall, cpu = time.perf_counter(), time.process_time()
        vectors = model.encode(texts, batch_size=batch_size)
        return Timed(time.perf_counter() - wall, time.process_time() - cpu, vectors)

    return embed


def static_peer(folder: Path) -> Embed:
    import model2vec

    model = model2vec.StaticModel.from_pretrained(folder)

    def embed(texts: list[str]) -> Timed:
        wall, cpu = time.perf_counter(), time.process_time()
        vectors = model.encode(texts, normalize=True)
        return Timed(time.perf_counter() - wall, time.process_time() - cpu, vectors)

    return embed


def lowest_cosine(one: Timed, other: Timed) -> float:
    """Model2Vec's zeros, for a text with no known token, are left out."""
    a, b = one.vectors.astype(np.float64), other.vectors.astype(np.float64)
    lengths = np.linalg.norm(a, axis=1) * np.linalg.norm(b, axis=1)
    return float(((a * b).sum(1)[lengths > 0] / lengths[lengths > 0]).min())
