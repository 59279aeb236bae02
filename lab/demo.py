"""Records the three models that `./zeroprint demo` serves."""

import argparse
import logging
from pathlib import Path

from lab.catalogue import INSTANCES
from lab.files import ROOT, WORK
from lab.folder import write_folder
from lab.queries import PROTOCOLS, query_set
from lab.recorder import record
from lab.store import ReplyStore

_ROLES = {
    "gpt2": ("source", "OpenAI's GPT-2 (124M parameters)"),
    "gpt2-int8": ("derivative", "GPT-2 with its weights rounded to 8 bits"),
    "flan-t5-base": ("unrelated", "Google's Flan-T5 base (250M parameters)"),
}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.demo", description=__doc__)
    parser.add_argument("--queries", type=Path, help="a saved `paper` query set")
    file = parser.parse_args().queries
    logging.basicConfig(format="%(message)s")
    logging.getLogger("lab").setLevel(logging.INFO)
    protocol, queries = PROTOCOLS["paper"], query_set("paper", file)
    models, responses = [], []
    for name, (role, description) in _ROLES.items():
        instance = INSTANCES[name]
        record(instance, protocol, queries.queries, WORK)
        responses += ReplyStore(WORK, instance, protocol).rows(queries.queries)
        models.append(
            {"model": name, "lineage": instance.lineage, "role": role, "description": description}
        )
    write_folder(ROOT / "cli/src/main/resources/demo", queries.printed, models, responses)


if __name__ == "__main__":
    main()
