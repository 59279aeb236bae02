"""Writes a TRAP question sheet for a source whose weights you have. Run it again to resume."""

import argparse
import secrets
import time
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from random import Random

from lab.catalogue import INSTANCES
from lab.deployment import Deployment
from lab.files import WORK
from lab.folder import read_csv, write_csv
from lab.loading import load
from lab.model import Model
from lab.queries import TRAP
from lab.sampling import PromptError
from lab.trap.search import Effort, Search
from lab.trap.sheet import NUMBERS, draw_numbers, read_sheet, search_log, write_sheet
from lab.workshop import obtain


def main() -> None:
    options = _options()
    traps = read_sheet(options.sheet) if options.sheet.exists() else []
    log = search_log(options.sheet)
    searches: list[Mapping[str, object]] = [*read_csv(log)] if traps and log.exists() else []
    if any(row.get("source") != options.source for row in searches):
        raise SystemExit(f"{options.sheet} was made for another source, as {log} shows")
    model, deployment = _source(options.source, options.work)
    effort = Effort(options.steps, options.candidates, options.top_k, options.length)
    try:
        search = Search(model, deployment, effort)
    except PromptError as error:
        raise SystemExit(f"--length is too great: {error}") from error
    seed = secrets.randbits(63) if options.seed is None else options.seed
    unused = [n for n in draw_numbers(Random(seed)) if all(n != t.answer for t in traps)]
    # A failed search stays on the sheet: dropping it would favour the numbers that are easy to say.
    for number in unused[: max(0, options.questions - len(traps))]:
        started = time.process_time()
        found = search.force(number, Random(f"{seed} {number}"))
        traps.append(found.trap)
        write_sheet(options.sheet, traps)
        result = {
            "answer": number,
            "probability": round(found.probability, 4),
            "steps_taken": found.steps,
            "seconds": round(time.process_time() - started, 1),
        }
        searches.append({"source": options.source} | result | asdict(effort))
        write_csv(log, searches)
        print(", ".join(f"{name} {value}" for name, value in result.items()), flush=True)
    saved = read_sheet(options.sheet)
    asked = [deployment.prompt(trap.question, model.tokenizer) for trap in saved]
    replies = model.generate(asked, 1, TRAP.sampling, 0)
    hits = sum(trap.caught(reply.text) for trap, (reply,) in zip(saved, replies, strict=True))
    print(f"{options.source} gives the number for {hits} of {len(saved)} in {options.sheet}")


def _options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python -m lab.trap", description=__doc__)
    parser.add_argument("source", help="a model of the benchmark, a folder, or a name on the hub")
    parser.add_argument("sheet", type=Path, help="the CSV file to write or extend")
    for name, default, meaning in [
        ("--questions", 20, "rows of the sheet"),
        ("--steps", Effort.steps, "the most steps for one suffix"),
        ("--candidates", Effort.candidates, "swaps tried in a step"),
        ("--top-k", Effort.top_k, "tokens considered for each place"),
        ("--length", Effort.length, "tokens in a suffix"),
    ]:
        parser.add_argument(name, type=positive, default=default, help=f"{meaning} ({default})")
    parser.add_argument("--seed", type=int, help="draws the numbers (default: a secret one)")
    parser.add_argument("--work", type=Path, default=WORK, help="where weights are kept")
    options = parser.parse_args()
    if options.questions > len(NUMBERS):
        parser.error(f"--questions is at most {len(NUMBERS)}, since each has its own number")
    return options


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def _source(name: str, work: Path) -> tuple[Model, Deployment]:
    if name in INSTANCES:
        model, deployment = obtain(INSTANCES[name].release, work), INSTANCES[name].deployment
    else:
        try:
            model = load(name)
        except (OSError, ValueError) as error:
            raise SystemExit(f"cannot load {name}: {error}") from error
        deployment = Deployment("chat" if model.tokenizer.chat_template else "none")
    if model.seq2seq or deployment.retrieves or deployment.paraphrases:
        raise SystemExit(f"{name}: the source must be decoder-only, and read queries unchanged")
    return model, deployment


if __name__ == "__main__":
    main()
