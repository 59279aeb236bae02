"""Measures what each method's queries cost on one model, in tokens and CPU time."""

import argparse
import time
from pathlib import Path

import torch

from lab.catalogue import INSTANCES
from lab.files import ROOT, TEXT, WORK
from lab.folder import read_csv, write_csv
from lab.inspection import activations
from lab.queries import LLMMAP, PROTOCOLS, TRAP, llmmap_probes, query_set
from lab.trap.sheet import read_sheet, search_log
from lab.workshop import obtain


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.costs", description=__doc__)
    parser.add_argument("model", choices=list(INSTANCES), metavar="MODEL", help="with a TRAP sheet")
    parser.add_argument("--out", type=Path, default=ROOT / "benchmark")
    parser.add_argument("--work", type=Path, default=WORK, help="where weights are kept")
    options = parser.parse_args()
    sheet = options.out / "trap" / options.model / "questions.csv"
    asked = {
        "trap": ([trap.question for trap in read_sheet(sheet)], 1, TRAP.sampling),
        "llmmap": ([probe.text for probe in llmmap_probes()], 1, LLMMAP.sampling),
    }
    for name, protocol in PROTOCOLS.items():
        queries = query_set(name, options.out / name / "queries.json").queries
        texts = [q.text for q in queries for _ in range(protocol.samples(q) // protocol.repeats)]
        asked[name] = (texts, protocol.repeats, protocol.sampling)

    instance = INSTANCES[options.model]
    model = obtain(instance.release, options.work)
    costs = []
    for name, (texts, repeats, sampling) in asked.items():
        prompts = [instance.deployment.prompt(text, model.tokenizer) for text in texts]
        started = time.process_time()
        replies = [r for each in model.generate(prompts, repeats, sampling, 0) for r in each]
        read, written = sum(r.prompt_tokens for r in replies), sum(r.tokens for r in replies)
        costs.append((name, len(replies), read, written, time.process_time() - started))

    questions = (TEXT / "questions.txt").read_text(encoding="utf-8").splitlines()
    started = time.process_time()
    with torch.inference_mode():
        activations(model)
    read = sum(len(model.encode(question)) for question in questions)
    costs.append(("reef", len(questions), read, 0, time.process_time() - started))

    search = sum(float(row["seconds"]) for row in read_csv(search_log(sheet)))
    rows = [
        {
            "set": name,
            "model": options.model,
            "queries": count,
            "tokens_in": read,
            "tokens_out": written,
            "seconds": round(seconds, 1),
            "search_seconds": round(search) if name == "trap" else 0,
        }
        for name, count, read, written, seconds in costs
    ]
    write_csv(options.out / "costs.csv", rows)


if __name__ == "__main__":
    main()
