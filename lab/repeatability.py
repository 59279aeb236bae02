"""Shows how much of a `paper` similarity is sampling noise, by scoring models against themselves.

It shares no code with the product, so it also checks the product's figure for a model's copy.
"""

import argparse
import logging
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray
from sentence_transformers import SentenceTransformer

from lab.catalogue import INSTANCES
from lab.files import ROOT, WORK
from lab.folder import read_models, read_responses
from lab.queries import PROTOCOLS, Protocol, query_set
from lab.recorder import record
from lab.store import ReplyStore
from lab.tables.markdown import table
from lab.workshop import obtain

Array = NDArray[Any]
Texts = tuple[str, ...]

_SOURCE, _COPY = "gpt2", "gpt2-int8"
_MINILM = "sentence-transformers/all-MiniLM-L6-v2"
_MPNET = "sentence-transformers/all-mpnet-base-v2"
_PAPER = PROTOCOLS["paper"]
_ALPHA = 0.001


class Experiment:
    """Replies come as one flat tuple for each model: query by query, then sample by sample."""

    def __init__(self, folder: Path, work: Path) -> None:
        self._queries = query_set("paper", folder / "queries.json").queries
        self._rows = read_responses(folder)
        self._work = work

    def recorded(self, name: str) -> Texts:
        return tuple(row["text"] for row in self._rows if row["model"] == name)

    def asked(self, name: str, protocol: Protocol) -> Texts:
        # Sampling is seeded by the name, and this draw must not repeat the recorded one.
        instance = replace(INSTANCES[name], name=f"{name}-again")
        record(instance, protocol, self._queries, self._work)
        rows = ReplyStore(self._work, instance, protocol).rows(self._queries)
        return tuple(str(row["text"]) for row in rows)

    def vectors(self, replies: Texts, embedder: str = _MINILM) -> Array:
        """Queries x samples x dimensions. A blank reply is a missing sample."""
        blank = np.array([not reply.strip() for reply in replies])
        vectors = np.where(blank[:, None], np.nan, _embed(embedder, replies))
        return vectors.reshape(len(self._queries), -1, vectors.shape[1])

    def similarity(self, first: Array, second: Array, embedder: str = _MINILM) -> float:
        inputs = _embed(embedder, tuple(query.text for query in self._queries))
        a, b = (self._jacobian(inputs, np.nanmean(side, 1)).ravel() for side in (first, second))
        return float(np.corrcoef(a, b)[0, 1] + 1) / 2

    def halves(self, vectors: Array, size: int, embedder: str = _MINILM) -> str:
        """The mean over 20 random pairs of separate draws of `size` samples."""
        random = np.random.default_rng(0)
        draws = (random.permutation(vectors.shape[1]) for _ in range(20))
        scores = [
            self.similarity(vectors[:, d[:size]], vectors[:, d[size : 2 * size]], embedder)
            for d in draws
        ]
        return f"{np.nanmean(scores):.3f} ± {np.nanstd(scores):.3f}"

    def _jacobian(self, inputs: Array, outputs: Array) -> Array:
        groups = np.array([query.group for query in self._queries])
        fits = []
        for group in set(groups):
            x, y = (v[groups == group][1:] - v[groups == group][0] for v in (inputs, outputs))
            fits.append(y.T @ np.linalg.solve(x @ x.T + _ALPHA * np.eye(len(x)), x))
        return np.asarray(np.mean(fits, 0))


@cache
def _embed(embedder: str, texts: Texts) -> Array:
    return np.asarray(_embedder(embedder).encode(list(texts)), np.float64)


@cache
def _embedder(name: str) -> SentenceTransformer:
    return SentenceTransformer(name, device="cpu")


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.repeatability", description=__doc__)
    parser.add_argument("--longest", type=int, default=256, help="tokens of the longest replies")
    parser.add_argument("--benchmark", type=Path, default=ROOT / "benchmark")
    parser.add_argument("--work", type=Path, default=WORK, help="for weights and finished replies")
    options = parser.parse_args()
    usual = _PAPER.sampling.max_tokens
    if options.longest < usual:
        parser.error(f"--longest is at least {usual}, the length of the recorded replies")
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%X")
    logging.getLogger("lab").setLevel(logging.INFO)
    trial = Experiment(options.benchmark / "paper", options.work)

    # One long recording serves every length, since a reply's start does not depend on its end.
    longer = replace(_PAPER, sampling=replace(_PAPER.sampling, max_tokens=options.longest))
    long, tokenizer = trial.asked(_SOURCE, longer), obtain(_SOURCE, options.work).tokenizer

    def cut(length: int) -> Texts:
        return tuple(tokenizer.decode(tokenizer.encode(text)[:length]) for text in long)

    rows = []
    for embedder in (_MINILM, _MPNET):
        texts = (trial.recorded(_SOURCE), trial.recorded(_COPY), cut(usual))
        source, copy, again = (trial.vectors(each, embedder) for each in texts)
        ours = (trial.similarity(source, other, embedder) for other in (copy, again))
        spread = trial.halves(np.hstack([source, again]), _PAPER.repeats, embedder)
        rows.append([embedder.split("/")[1], *(f"{score:.3f}" for score in ours), spread])
    headings = ["embedder", _COPY, f"{_SOURCE} asked again", "itself, over 20 draws"]
    print(table(f"{_SOURCE} against:", headings, rows), flush=True)

    greedy = Protocol((), replace(_PAPER.sampling, temperature=0), 1)
    source, copy = (trial.vectors(trial.asked(name, greedy)) for name in (_SOURCE, _COPY))
    score = trial.similarity(source, copy)
    print(f"{_SOURCE} against {_COPY}, both greedy: {score:.3f}\n")

    pooled = np.hstack([trial.vectors(trial.recorded(_SOURCE)), trial.vectors(cut(usual))])
    rows = [[str(size), trial.halves(pooled, size)] for size in (1, 5, 10, 20)]
    print(table(f"{_SOURCE} against itself:", ["repeats", "similarity"], rows))

    lengths = sorted({16, usual, options.longest})
    rows = [[str(n), trial.halves(trial.vectors(cut(n)), 10)] for n in lengths]
    print(table(f"{_SOURCE} against itself, 10 repeats:", ["tokens", "similarity"], rows))

    models = read_models(options.benchmark / "paper")
    published = [name for name, row in models.items() if row.get("origin") == "published"]
    rows = [[name, trial.halves(trial.vectors(trial.recorded(name)), 10)] for name in published]
    print(table("Each against itself, 10 repeats:", ["model", "similarity"], rows))


if __name__ == "__main__":
    main()
