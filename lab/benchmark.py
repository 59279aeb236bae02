"""Makes the benchmark's models and records them. Run it again to resume."""

import argparse
import logging
from pathlib import Path

from lab.catalogue import INSTANCES, RELEASES
from lab.files import ROOT, WORK
from lab.folder import write_csv, write_folder
from lab.inspection import inspect
from lab.instance import Instance
from lab.queries import PROTOCOLS, QuerySet, query_set
from lab.recorder import record
from lab.reef import pair_scores
from lab.store import ReplyStore

# A derivative with more than this many times its parent's perplexity counts as broken.
_WORST_RATIO = 2.0


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.benchmark", description=__doc__)
    parser.add_argument("--sets", nargs="+", choices=list(PROTOCOLS), default=list(PROTOCOLS))
    parser.add_argument("--queries", type=Path, help="a folder of saved query sets: SET.json")
    parser.add_argument("--out", type=Path, default=ROOT / "benchmark")
    parser.add_argument("--work", type=Path, default=WORK, help="for weights and finished replies")
    options = parser.parse_args()
    logging.basicConfig(format="%(asctime)s %(message)s", datefmt="%X")
    logging.getLogger("lab").setLevel(logging.INFO)

    sets = {
        s: query_set(s, options.queries and options.queries / f"{s}.json") for s in options.sets
    }
    for name, queries in sets.items():
        _record_set(name, queries, options.out / name, options.work)
        activations = {
            n: inspect(i.release, options.work).activations for n, i in INSTANCES.items()
        }
        write_csv(options.out / "reef.csv", pair_scores(activations))


def _record_set(name: str, queries: QuerySet, folder: Path, work: Path) -> None:
    """The folder is rewritten after each instance, so that it can be evaluated at any time."""
    protocol = PROTOCOLS[name]
    models: list[dict[str, object]] = []
    responses: list[dict[str, object]] = []
    for instance in INSTANCES.values():
        models.append(_describe(instance, work))
        generated = record(instance, protocol, queries.queries, work)
        responses += ReplyStore(work, instance, protocol).rows(queries.queries)
        if generated or len(models) == len(INSTANCES):
            write_folder(folder, queries.printed, models, responses)


def _describe(instance: Instance, work: Path) -> dict[str, object]:
    perplexity = inspect(instance.release, work).perplexity
    parent = RELEASES[instance.release].parent
    if parent and not perplexity <= _WORST_RATIO * (before := inspect(parent, work).perplexity):
        raise SystemExit(
            f"{instance.release} is broken: its perplexity is {perplexity:.1f}, "
            f"and that of {parent} is {before:.1f}"
        )
    return {
        "model": instance.name,
        "lineage": instance.lineage,
        "kin": instance.lineage,
        "release": instance.release,
        "relation": instance.relation,
        "technique": instance.technique,
        "perplexity": f"{perplexity:.1f}",
    }


if __name__ == "__main__":
    main()
