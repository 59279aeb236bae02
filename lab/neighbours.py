"""Compute the built-in table of word neighbours from the embedder's own vocabulary.

    python lab/neighbours.py

The table decides the text of every built-in query, so a changed table changes the query set ids
and parts new fingerprints from the stored ones.

The output is gzipped and big-endian: the number of words (int32), the neighbours per word (int32),
the length in bytes of the word list (int32), the words joined by line feeds (ASCII), and then each
word's neighbours as uint16 places in that list, nearest first.
"""

import argparse
import codecs
import gzip
import re
import struct
from pathlib import Path

import numpy as np
from huggingface_hub import hf_hub_download
from numpy.typing import NDArray
from safetensors import safe_open

MODEL = "sentence-transformers/all-MiniLM-L6-v2"
REVISION = "1110a243fdf4706b3f48f1d95db1a4f5529b4d41"
NEIGHBOURS = 20
ROWS_AT_ONCE = 1000
LAB = Path(__file__).resolve().parent
TABLE = LAB.parent / "libs/core/src/main/resources/io/zeroprint/core/query/neighbours.bin.gz"


def download(name: str) -> Path:
    """Fetch one file of the pinned model."""
    return Path(hf_hub_download(MODEL, name, revision=REVISION))


def blocked_words() -> re.Pattern[str]:
    """Match the words that must never be put into a query for someone else's API."""
    lines = (LAB / "neighbours-blocked.txt").read_text(encoding="ascii").splitlines()
    entries = [entry for line in lines if not line.startswith("#") for entry in line.split()]
    return re.compile("|".join(codecs.decode(e, "rot13").replace("*", ".*") for e in entries))


def whole_words() -> tuple[list[str], NDArray[np.float64]]:
    """Return the vocabulary's usable words, sorted, and their unit-length input embeddings."""
    vocabulary = download("vocab.txt").read_text(encoding="utf-8").split("\n")
    blocked = blocked_words()
    rows = {
        token: row
        for row, token in enumerate(vocabulary)
        if re.fullmatch("[a-z]{3,}", token) and not blocked.fullmatch(token)
    }
    words = sorted(rows)
    with safe_open(download("model.safetensors"), framework="numpy") as weights:
        embeddings = weights.get_tensor("embeddings.word_embeddings.weight")
    vectors = embeddings[[rows[word] for word in words]].astype(np.float64)
    return words, vectors / np.linalg.norm(vectors, axis=1, keepdims=True)


def nearest(vectors: NDArray[np.float64], count: int) -> NDArray[np.intp]:
    """Return, for each unit row, the `count` other rows of highest cosine, nearest first."""
    blocks = []
    for start in range(0, len(vectors), ROWS_AT_ONCE):
        distances = -(vectors[start : start + ROWS_AT_ONCE] @ vectors.T)
        own = np.arange(len(distances))
        distances[own, own + start] = np.inf
        best = np.sort(np.argpartition(distances, count, axis=1)[:, :count], axis=1)
        order = np.argsort(np.take_along_axis(distances, best, axis=1), axis=1, kind="stable")
        blocks.append(np.take_along_axis(best, order, axis=1))
    return np.concatenate(blocks)


def main() -> None:
    """Write the table."""
    parser = argparse.ArgumentParser(description="Compute the built-in table of word neighbours.")
    parser.add_argument("--out", type=Path, default=TABLE, help="default: the resource in core")
    out: Path = parser.parse_args().out
    words, vectors = whole_words()
    names = "\n".join(words).encode("ascii")
    header = struct.pack(">iii", len(words), NEIGHBOURS, len(names))
    places = nearest(vectors, NEIGHBOURS).astype(">u2").tobytes()
    out.write_bytes(gzip.compress(header + names + places, mtime=0))
    print(f"{len(words)} words, {NEIGHBOURS} neighbours each, in {out}")


if __name__ == "__main__":
    main()
