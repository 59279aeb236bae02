"""Static embeddings: ours against the model2vec library and against MiniLM, taking turns."""

import os
import tempfile
from importlib.metadata import version
from pathlib import Path
from statistics import median

from lab.speed.embedders import MODEL, Embed, Timed, lowest_cosine, ours, static_peer
from lab.speed.settings import Settings, print_table

# An audit's texts take milliseconds, and Java's CPU clock ticks every ten. Neither side remembers
# a text between calls, so a round repeats its call.
CALLS = 25


def run(settings: Settings) -> None:
    if settings.static:
        _compare(settings.static, settings)
        return
    from lab.distil_static import distil

    with tempfile.TemporaryDirectory() as folder:
        distil(f"sentence-transformers/{MODEL}", Path(folder), 256)
        _compare(Path(folder), settings)


def _compare(folder: Path, settings: Settings) -> None:
    threads = settings.threads
    os.environ["RAYON_NUM_THREADS"] = str(threads)
    peer = f"model2vec {version('model2vec')}"
    with ours(str(folder), threads) as static, ours(MODEL, threads) as minilm:
        embedders = {
            "ZeroPrint, static": _repeated(static),
            peer: _repeated(static_peer(folder)),
            "ZeroPrint, MiniLM": minilm,
        }
        for embed in embedders.values():
            embed(settings.replies.sample(64, seed=0))
        rounds = []
        for seed in range(1, settings.rounds + 1):
            texts = settings.replies.sample(settings.texts, seed)
            rounds.append({name: embed(texts) for name, embed in embedders.items()})

    own = [each["ZeroPrint, static"] for each in rounds]
    print_table(
        ["embedder", "texts/s", "CPU ms a text", "the first row's speed-up (range)", "in CPU"],
        [_row(name, [each[name] for each in rounds], own) for name in embedders],
    )
    cosine = min(lowest_cosine(one, each[peer]) for one, each in zip(own, rounds, strict=True))
    print(f"Lowest cosine with {peer}: {cosine:.6f}\n")


def _repeated(embed: Embed) -> Embed:
    def mean_of_calls(texts: list[str]) -> Timed:
        calls = [embed(texts) for _ in range(CALLS)]
        wall, cpu = sum(call.wall for call in calls), sum(call.cpu for call in calls)
        return Timed(wall / CALLS, max(cpu, 1e-3) / CALLS, calls[0].vectors)

    return mean_of_calls


def _row(name: str, rounds: list[Timed], own: list[Timed]) -> list[str]:
    pairs = list(zip(rounds, own, strict=True))
    return [
        name,
        f"{median(len(one.vectors) / one.wall for one in rounds):.0f}",
        f"{median(1000 * one.cpu / len(one.vectors) for one in rounds):.3f}",
        _range([other.wall / one.wall for other, one in pairs]),
        _range([other.cpu / one.cpu for other, one in pairs]),
    ]


def _range(ratios: list[float]) -> str:
    return f"{median(ratios):.1f} ({min(ratios):.1f} to {max(ratios):.1f})"
