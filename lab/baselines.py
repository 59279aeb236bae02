"""Records the benchmark's models for the baselines that ask their own questions."""

import argparse
import logging
from collections.abc import Sequence
from pathlib import Path

import torch
from sentence_transformers import SentenceTransformer

from lab import llmmap
from lab.catalogue import INSTANCES
from lab.files import ROOT, WORK
from lab.folder import write_folder
from lab.instance import Instance
from lab.pairs import write_scores
from lab.queries import LLMMAP, TRAP, Protocol, Query, llmmap_probes
from lab.recorder import record
from lab.store import ReplyStore
from lab.trap.sheet import read_sheet


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.baselines", description=__doc__)
    parser.add_argument("method", choices=["llmmap", "trap"])
    parser.add_argument("--models", nargs="+", choices=list(INSTANCES), metavar="MODEL")
    parser.add_argument("--out", type=Path, default=ROOT / "benchmark")
    parser.add_argument("--work", type=Path, default=WORK, help="for weights and finished replies")
    options = parser.parse_args()
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%X")
    logging.getLogger("lab").setLevel(logging.INFO)
    instances = [i for i in INSTANCES.values() if i.name in (options.models or INSTANCES)]
    (_llmmap if options.method == "llmmap" else _trap)(instances, options.out, options.work)


def _trap(instances: Sequence[Instance], out: Path, work: Path) -> None:
    sheets = sorted(out.glob("trap/*/questions.csv"))
    if not sheets:
        raise SystemExit(f"no sheet yet: python -m lab.trap SOURCE {out}/trap/SOURCE/questions.csv")
    questions = {}
    for sheet in sheets:
        if sheet.parent.name not in INSTANCES:
            raise SystemExit(f"{sheet.parent} must be named after a model of the benchmark")
        traps = enumerate(read_sheet(sheet))
        questions[sheet.parent] = [Query(group, 0, trap.question) for group, trap in traps]
    # All sheets in one batch, so that each model is loaded once.
    for instance in instances:
        record(instance, TRAP, [query for each in questions.values() for query in each], work)
    for folder, queries in questions.items():
        # The source is always recorded: the others are related or unrelated to it.
        asked = list(dict.fromkeys([INSTANCES[folder.name], *instances]))
        _record(asked, TRAP, queries, folder, work)


def _llmmap(instances: Sequence[Instance], out: Path, work: Path) -> None:
    probes = llmmap_probes()
    rows = _record(instances, LLMMAP, probes, out / "llmmap", work)
    embedder = SentenceTransformer("sentence-transformers/all-MiniLM-L6-v2", device="cpu")
    vectors = torch.from_numpy(embedder.encode([row["text"] for row in rows]))
    traces = vectors.unflatten(0, (len(instances), len(probes), LLMMAP.repeats))
    replies = {instance.name: trace for instance, trace in zip(instances, traces, strict=True)}
    write_scores(out / "llmmap.csv", llmmap.pair_scores(instances, replies))


def _record(
    instances: Sequence[Instance],
    protocol: Protocol,
    queries: list[Query],
    folder: Path,
    work: Path,
) -> list[dict[str, object]]:
    rows = []
    for instance in instances:
        record(instance, protocol, queries, work)
        rows += ReplyStore(work, instance, protocol).rows(queries)
    write_folder(folder, None, [instance.labels() for instance in instances], rows)
    return rows


if __name__ == "__main__":
    main()
