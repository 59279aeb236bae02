"""Writes and reads a folder of recorded replies, as `./zeroprint evaluate` reads it."""

import csv
import gzip
import json
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from lab.files import atomic

Rows = Sequence[Mapping[str, object]]


def write_folder(folder: Path, queries: str | None, models: Rows, responses: Rows) -> None:
    lines = "".join(json.dumps(row, ensure_ascii=False) + "\n" for row in responses)
    with atomic(folder / "responses.jsonl.gz") as partial:
        # Without a time stamp, the same replies give the same bytes.
        partial.write_bytes(gzip.compress(lines.encode(), 6, mtime=0))
    write_csv(folder / "models.csv", models)
    if queries is not None:
        with atomic(folder / "queries.json") as partial:
            partial.write_text(queries, encoding="utf-8")


def read_responses(folder: Path) -> list[dict[str, Any]]:
    with gzip.open(folder / "responses.jsonl.gz", "rt", encoding="utf-8") as file:
        return [json.loads(line) for line in file]


def read_models(folder: Path) -> dict[str, dict[str, str]]:
    return {row["model"]: row for row in read_csv(folder / "models.csv")}


def read_csv(path: Path) -> list[dict[str, str]]:
    with path.open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def write_csv(path: Path, rows: Rows) -> None:
    with atomic(path) as partial, partial.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
