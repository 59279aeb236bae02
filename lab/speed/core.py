"""Fitting, comparing and scanning: JMH against the paper's computation in plain Python."""

import json
import random
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path
from statistics import median

import numpy as np
from numpy.typing import NDArray
from sklearn.linear_model import Ridge

from lab.speed import java
from lab.speed.embedders import MODEL, ours
from lab.speed.settings import Settings, print_table

BASES, VARIANTS, REPEATS, ALPHA = 2, 5, 20, 0.001
QUERIES = BASES * VARIANTS
LIBRARY_SIZES = (2_500, 5_000, 10_000)

Array = NDArray[np.float64]


@dataclass(frozen=True)
class Pair:
    """Two fingerprints of the paper's shape; `replies` is [target, query, repeat, dimension]."""

    prompts: list[str]
    texts: list[list[list[str]]]
    queries: Array
    replies: Array

    def widened(self) -> "Pair":
        """With the 768 dimensions of the paper's embedder, by a fixed rotation."""
        rotation = np.linalg.qr(np.random.default_rng(1).normal(size=(768, 384)))[0].T
        queries, replies = (
            (vectors @ rotation).astype(np.float32).astype(np.float64)
            for vectors in (self.queries, self.replies)
        )
        return Pair(self.prompts, self.texts, queries, replies)

    def write(self, file: Path) -> None:
        def probes(target: int) -> list[dict[str, object]]:
            return [
                {"queryVector": query.tolist(), "replies": texts, "replyVectors": vectors.tolist()}
                for query, texts, vectors in zip(
                    self.queries, self.texts[target], self.replies[target], strict=True
                )
            ]

        queries = [
            {"group": i // VARIANTS, "variant": i % VARIANTS, "text": prompt}
            for i, prompt in enumerate(self.prompts)
        ]
        file.write_text(json.dumps({"queries": queries, "first": probes(0), "second": probes(1)}))


def dense_jacobian(queries: Array, replies: Array) -> Array:
    x = queries.reshape(BASES, VARIANTS, -1)
    y = replies.mean(axis=1).reshape(BASES, VARIANTS, -1)
    fits = [
        Ridge(alpha=ALPHA, fit_intercept=False).fit(x[b, 1:] - x[b, 0], y[b, 1:] - y[b, 0]).coef_
        for b in range(BASES)
    ]
    return np.asarray(np.mean(fits, axis=0))


def dense_pearson(pair: Pair) -> float:
    first, second = (dense_jacobian(pair.queries, replies).ravel() for replies in pair.replies)
    return float(np.corrcoef(first, second)[0, 1])


def run(settings: Settings) -> None:
    pair = _real_pair(settings)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "pair.json")
        print_table(
            [
                "dimensions",
                "dense Python",
                "ZeroPrint",
                "speed-up",
                "as local mode",
                "r differs by",
            ],
            [_compare(each, file) for each in (pair.widened(), pair)],
        )
        pair.write(file)
        print_table(
            ["fingerprints in memory", "scan", "CPU", "CPU for each"], _scans(file, settings)
        )


def _scans(file: Path, settings: Settings) -> list[list[str]]:
    warm_up = LIBRARY_SIZES[0]
    sizes = map(str, (warm_up, *LIBRARY_SIZES * settings.rounds))
    flags = ("-Xms6g", "-Xmx6g", "-XX:+UseSerialGC")
    command = java.command("io.zeroprint.benchmarks.ScanTimer", str(file), *sizes, flags=flags)
    runs = [json.loads(line) for line in subprocess.check_output(command).splitlines()][1:]
    rows = []
    for size in LIBRARY_SIZES:
        wall, cpu = (median(r[key] for r in runs if r["size"] == size) for key in ("wall", "cpu"))
        rows.append([f"{size:,}", f"{wall:.2f} s", f"{cpu:.2f} s", f"{1e6 * cpu / size:.0f} µs"])
    return rows


def _dense_seconds(pair: Pair) -> float:
    """The lower of wall and CPU time: neither a busy machine nor threads count against it."""
    wall, cpu = time.perf_counter(), time.process_time()
    dense_pearson(pair)
    return min(time.perf_counter() - wall, time.process_time() - cpu)


def _compare(pair: Pair, file: Path) -> list[str]:
    pair.write(file)
    pearson = subprocess.check_output(java.command("io.zeroprint.benchmarks.Pair", str(file)))
    dense = median(_dense_seconds(pair) for _ in range(51))
    factored = java.jmh("CompareBenchmark", file=file)
    local = java.jmh("CompareBenchmark", java.LOCAL_MODE, file=file)
    return [
        str(pair.queries.shape[1]),
        f"{1e3 * dense:.2f} ms",
        f"{1e3 * factored:.3f} ms",
        f"{dense / factored:.0f}",
        f"{1e3 * local:.3f} ms, {dense / local:.0f}",
        f"{abs(float(pearson) - dense_pearson(pair)):.0e}",
    ]


def _real_pair(settings: Settings) -> Pair:
    prompts = list(settings.replies.by_prompt)[:QUERIES]
    if len(prompts) < QUERIES:
        raise SystemExit(f"this part needs replies to {QUERIES} prompts")
    draw = random.Random(1)
    texts = [
        [draw.choices(settings.replies.by_prompt[prompt], k=REPEATS) for prompt in prompts]
        for _ in range(2)
    ]
    with ours(f"{MODEL}-int8", settings.threads) as embed:
        flat = [text for target in texts for replies in target for text in replies]
        vectors = embed(prompts + flat).vectors.astype(np.float64)
    replies = vectors[QUERIES:].reshape(2, QUERIES, REPEATS, -1)
    return Pair(prompts, texts, vectors[:QUERIES], replies)
