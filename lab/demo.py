"""Records the three models that `./zeroprint demo` serves and the end-to-end tests replay."""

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
_FOLDERS = {"wide": "cli/src/main/resources/demo", "paper": "e2e/src/test/resources/recording"}


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.demo", description=__doc__)
    parser.add_argument("preset", choices=_FOLDERS, help="wide for the demo, paper for the tests")
    parser.add_argument("--queries", type=Path, help="a saved query set of that preset")
    arguments = parser.parse_args()
    preset = arguments.preset
    logging.basicConfig(format="%(message)s")
    logging.getLogger("lab").setLevel(logging.INFO)
    protocol, queries = PROTOCOLS[preset], query_set(preset, arguments.queries)
    models, responses = [], []
    for name, (role, description) in _ROLES.items():
        instance = INSTANCES[name]
        record(instance, protocol, queries.queries, WORK)
        responses += ReplyStore(WORK, instance, protocol).rows(queries.queries)
        models.append(
            {"model": name, "lineage": instance.lineage, "role": role, "description": description}
        )
    write_folder(ROOT / _FOLDERS[preset], queries.printed, models, responses)


if __name__ == "__main__":
    main()
