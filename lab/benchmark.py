"""Makes the benchmark's models and records them. Run it again to resume."""

import argparse
import logging
from pathlib import Path

from lab.catalogue import INSTANCES, RELEASES
from lab.files import ROOT, WORK
from lab.folder import read_models, read_responses, write_folder
from lab.inspection import inspect, inspection_file
from lab.instance import Instance
from lab.pairs import read_scores, write_scores
from lab.queries import PROTOCOLS, QuerySet, query_set
from lab.recorder import record
from lab.reef import pair_scores
from lab.store import ReplyStore

# A derivative with more than this many times its parent's perplexity counts as broken.
_WORST_RATIO = 2.0


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.benchmark", description=__doc__)
    parser.add_argument("--sets", nargs="+", choices=list(PROTOCOLS), default=list(PROTOCOLS))
    parser.add_argument("--models", nargs="+", choices=list(INSTANCES), metavar="MODEL")
    parser.add_argument("--queries", type=Path, help="a folder of saved query sets: SET.json")
    parser.add_argument("--out", type=Path, default=ROOT / "benchmark")
    parser.add_argument("--work", type=Path, default=WORK, help="for weights and finished replies")
    options = parser.parse_args()
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%X")
    logging.getLogger("lab").setLevel(logging.INFO)

    sets = {
        s: query_set(s, options.queries and options.queries / f"{s}.json") for s in options.sets
    }
    chosen = [i for i in INSTANCES.values() if i.name in (options.models or INSTANCES)]
    for name, queries in sets.items():
        _record_set(name, queries, chosen, options.out / name, options.work)
        _score_reef(options.out / "reef.csv", options.work)


def _record_set(
    name: str, queries: QuerySet, chosen: list[Instance], folder: Path, work: Path
) -> None:
    """The folder is rewritten after each instance, so that it can be evaluated at any time."""
    protocol = PROTOCOLS[name]
    perplexities, responses = kept(folder, queries, {instance.name for instance in chosen})
    for instance in chosen:
        perplexities[instance.name] = f"{_perplexity(instance, work):.1f}"
        generated = record(instance, protocol, queries.queries, work)
        responses += ReplyStore(work, instance, protocol).rows(queries.queries)
        if generated or instance == chosen[-1]:
            models = [
                i.labels() | {"perplexity": perplexities[i.name]}
                for i in INSTANCES.values()
                if i.name in perplexities
            ]
            write_folder(folder, queries.printed, models, responses)


def kept(
    folder: Path, queries: QuerySet, chosen: set[str]
) -> tuple[dict[str, str], list[dict[str, object]]]:
    """The perplexities and replies of the folder's models that are not being recorded."""
    if not (folder / "models.csv").exists():
        return {}, []
    models = read_models(folder)
    others = {n: row["perplexity"] for n, row in models.items() if n in INSTANCES.keys() - chosen}
    if others and query_set(folder.name, folder / "queries.json").queries != queries.queries:
        raise SystemExit(f"{folder} has other queries: record every model, or choose another --out")
    return others, [row for row in read_responses(folder) if row["model"] in others]


def _score_reef(file: Path, work: Path) -> None:
    """Scores the releases inspected in the work folder, and keeps the file's other pairs."""
    before = read_scores(file) if file.exists() else {}
    scores = {names: score for names, score in before.items() if set(names) <= INSTANCES.keys()}
    activations = {
        name: inspect(instance.release, work).activations
        for name, instance in INSTANCES.items()
        if inspection_file(instance.release, work).exists()
    }
    if scores := scores | pair_scores(activations):
        write_scores(file, scores)


def _perplexity(instance: Instance, work: Path) -> float:
    perplexity = inspect(instance.release, work).perplexity
    parent = RELEASES[instance.release].parent
    if parent and not perplexity <= _WORST_RATIO * (before := inspect(parent, work).perplexity):
        raise SystemExit(
            f"{instance.release} is broken: its perplexity is {perplexity:.1f}, "
            f"and that of {parent} is {before:.1f}"
        )
    return perplexity


if __name__ == "__main__":
    main()
