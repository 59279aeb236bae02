"""Prints the paper's tables as Markdown: our benchmark's figures beside the paper's."""

import argparse
from pathlib import Path

from lab.files import ROOT
from lab.tables import ablations, methods


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.tables", description=__doc__)
    parser.add_argument("benchmark", nargs="?", type=Path, default=ROOT / "benchmark")
    for option, value, meaning in [
        ("--corpus", "NAME=FOLDER", "a recording of another corpus, such as SQuAD=squad/paper"),
        ("--embedder", "NAME=MODEL", "another embedder, such as MPNet=all-mpnet-base-v2"),
    ]:
        parser.add_argument(
            option, action="append", default=[], type=_named, metavar=value, help=meaning
        )
    options = parser.parse_args()
    benchmark = options.benchmark
    for name in ("paper", "wide"):
        if not (benchmark / name / "models.csv").exists():
            parser.error(f"{benchmark} has no recording in {name}/")
    print(*methods.methods(benchmark), *methods.trap(benchmark), sep="\n", flush=True)
    print(ablations.attacks(benchmark), flush=True)
    print(ablations.corpora(benchmark, dict(options.corpus)), flush=True)
    print(ablations.embedders(benchmark, dict(options.embedder)))


def _named(text: str) -> tuple[str, str]:
    name, _, value = text.partition("=")
    if not name or not value:
        raise argparse.ArgumentTypeError(f"'{text}' needs a name, an = and a value")
    return name, value


if __name__ == "__main__":
    main()
