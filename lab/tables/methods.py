"""The six methods on the same pairs, their costs, and what TRAP's p-value is worth."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import mean

from lab.folder import read_csv, read_models, read_responses
from lab.pairs import Pair, Scores, pair, read_scores
from lab.tables.markdown import table
from lab.tables.metrics import Models, estimates, related
from lab.tables.product import evaluate
from lab.trap.sheet import NUMBERS, p_value, read_sheet

# Each method's queries, and the paper's AUC, pAUC, TPR@1%FPR and distance on LeaFBench.
_METHODS = {
    "ZeroPrint, `paper`": ("paper", "0.720 / 0.683 / 0.366 / 1.457"),
    "ZeroPrint, `wide`": ("wide", ""),
    "MET": ("paper", "0.661 / 0.658 / 0.329 / 1.457"),
    "SEF": ("paper", "0.581 / 0.646 / 0.282 / 0.172"),
    "LLMmap": ("llmmap", "0.632 / 0.635 / 0.253 / 0.521"),
    "TRAP": ("trap", "0.712 / 0.625 / 0.227 / 1.382"),
    "REEF": ("reef", "0.896 / 0.832 / 0.634 / 2.091"),
}
_RATE = 0.01


def methods(benchmark: Path) -> Iterator[str]:
    models, paper = read_models(benchmark / "paper"), evaluate(benchmark / "paper")
    scores = {
        "ZeroPrint, `paper`": paper["jacobian"],
        "ZeroPrint, `wide`": evaluate(benchmark / "wide")["jacobian"],
        "MET": paper["met"],
        "SEF": paper["sef"],
    }
    for method in ("LLMmap", "REEF"):
        if (file := benchmark / f"{method.lower()}.csv").exists():
            scores[method] = read_scores(file)
    yield compare("Methods", models, scores)
    if shares := _trap_scores(benchmark):
        scores["TRAP"] = shares
        yield compare("Methods, where one model has a TRAP sheet", models, scores)
    if published := sorted(p for p in paper["jacobian"] if _published(models, p)):
        rows = [
            [", ".join(p), *(f"{s[p]:.3f}" if p in s else "" for s in scores.values())]
            for p in published
        ]
        yield table("Similarities of the published pairs.", ["pair", *scores], rows)
    if (benchmark / "costs.csv").exists():
        yield _costs(benchmark / "costs.csv")


def compare(title: str, models: Models, scores: Mapping[str, Scores]) -> str:
    """Only the pairs that every method scored count."""
    shared = set.intersection(*(set(each) for each in scores.values()))
    counts = Counter(related(models, p) for p in shared)
    title = f"{title}: {counts[True]} related and {counts[False]} unrelated pairs."
    if not counts[True] or not counts[False]:
        return f"{title} That is too few to compare.\n"
    unrelated = {p for p in shared if related(models, p) is False}
    changed = {
        (a, b)
        for a, b in shared
        if related(models, (a, b)) and models[a]["release"] != models[b]["release"]
    }
    subsets = {
        "changed weights": changed,
        "published": {p for p in shared if _published(models, p)},
    }
    subsets = {name: pairs for name, pairs in subsets.items() if pairs}
    rows = [
        [
            method,
            *estimates(models, {p: scores[method][p] for p in shared}),
            *(
                estimates(models, {p: scores[method][p] for p in subset | unrelated})[0]
                for subset in subsets.values()
            ),
            papers,
        ]
        for method, (_, papers) in _METHODS.items()
        if method in scores
    ]
    apart = [f"AUC, {name} ({len(subset)})" for name, subset in subsets.items()]
    headings = ["method", "AUC", "pAUC", "TPR@1%FPR", "distance", *apart, "the paper's four"]
    return table(title, headings, rows)


def trap(benchmark: Path) -> Iterator[str]:
    for source, questions, hits in _trap_hits(benchmark):
        models = read_models(benchmark / "trap" / source)
        others = [hits[m] for m in models if related(models, (source, m)) is False]
        rows = [
            [name, hits[name], f"{p_value(hits[name], questions):.2g}"]
            for name in models
            if related(models, (source, name)) or hits[name]
        ]
        yield table(
            f"TRAP on {source}, {questions} questions. The {len(others)} unrelated models have "
            f"{sum(others)} hits, where chance gives at most "
            f"{len(others) * questions / len(NUMBERS):.2f}, and "
            f"{sum(p_value(h, questions) <= _RATE for h in others)} reach p ≤ {_RATE}.",
            ["model", "hits", "p"],
            rows,
        )


def _published(models: Models, names: Pair) -> bool:
    both = all(models[name].get("origin") == "published" for name in names)
    return both and bool(related(models, names))


def _trap_hits(benchmark: Path) -> Iterator[tuple[str, int, Counter[str]]]:
    for file in sorted(benchmark.glob("trap/*/responses.jsonl.gz")):
        traps = {t.question: t for t in read_sheet(file.with_name("questions.csv"))}
        rows = read_responses(file.parent)
        if {row["prompt"] for row in rows} != set(traps):
            raise SystemExit(f"{file} is of another sheet: run python -m lab.baselines trap")
        hits: Counter[str] = Counter()
        for row in rows:
            hits[row["model"]] += traps[row["prompt"]].caught(row["text"])
        yield file.parent.name, len(traps), hits


def _trap_scores(benchmark: Path) -> Scores:
    """The share of the source's numbers that the suspect gives; a mean if both have sheets."""
    shares = defaultdict(list)
    for source, questions, hits in _trap_hits(benchmark):
        for suspect in hits.keys() - {source}:
            shares[pair(source, suspect)].append(hits[suspect] / questions)
    return {names: mean(each) for names, each in shares.items()}


def _costs(file: Path) -> str:
    costs = {row["set"]: row for row in read_csv(file)}
    columns = ["queries", "tokens_in", "tokens_out", "seconds", "search_seconds"]
    return table(
        f"Cost of asking {costs['paper']['model']}, in CPU time and without embedding.",
        ["method", "queries", "tokens in", "tokens out", "seconds", "seconds of search, once"],
        [[method, *(costs[name][c] for c in columns)] for method, (name, _) in _METHODS.items()],
    )
