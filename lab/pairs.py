"""Similarities of pairs of models, and their files. A pair has no order."""

import csv
from collections.abc import Mapping
from pathlib import Path

from lab.folder import write_csv

Pair = tuple[str, str]
Scores = dict[Pair, float]


def pair(a: str, b: str) -> Pair:
    return (a, b) if a < b else (b, a)


def read_scores(path: Path, scorer: str | None = None) -> Scores:
    """A pair that `evaluate` could not score ranks last, as it does there."""
    with path.open(encoding="utf-8", newline="") as file:
        return {
            pair(row["source"], row["suspect"]): float(row["similarity"] or 0)
            for row in csv.DictReader(file)
            if row.get("scorer") == scorer
        }


def write_scores(path: Path, scores: Mapping[Pair, float]) -> None:
    rows = [{"source": a, "suspect": b, "similarity": round(s, 6)} for (a, b), s in scores.items()]
    write_csv(path, rows)
