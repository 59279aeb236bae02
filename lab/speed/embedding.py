"""Embedding real replies: ours against sentence-transformers, taking turns on the same texts."""

from statistics import median

from lab.speed.embedders import MODEL, Timed, lowest_cosine, ours, peer
from lab.speed.settings import Settings, print_table

BASELINE = "sentence-transformers, fp32, batch 32 (its default)"


def run(settings: Settings) -> None:
    threads = settings.threads
    with ours(MODEL, threads) as full, ours(f"{MODEL}-int8", threads) as int8:
        embedders = {
            BASELINE: peer("float32", 32, threads),
            "ZeroPrint, fp32": full,
            "ZeroPrint, int8": int8,
            "sentence-transformers, fp32, batch 8": peer("float32", 8, threads),
            "sentence-transformers, bfloat16, batch 32": peer("bfloat16", 32, threads),
        }
        for embed in embedders.values():
            embed(settings.replies.sample(16, seed=0))
        rounds = []
        for seed in range(1, settings.rounds + 1):
            texts = settings.replies.sample(settings.texts, seed)
            rounds.append({name: embed(texts) for name, embed in embedders.items()})

    print_table(
        ["embedder", "texts/s", "speed-up (range)", "CPU ms a text", "in CPU", "lowest cosine"],
        [_row(name, [(each[name], each[BASELINE]) for each in rounds]) for name in embedders],
    )


def _row(name: str, rounds: list[tuple[Timed, Timed]]) -> list[str]:
    ratios = [base.wall / own.wall for own, base in rounds]
    return [
        name,
        f"{median(len(own.vectors) / own.wall for own, _ in rounds):.1f}",
        f"{median(ratios):.2f} ({min(ratios):.2f} to {max(ratios):.2f})",
        f"{median(1000 * own.cpu / len(own.vectors) for own, _ in rounds):.1f}",
        f"{median(base.cpu / max(own.cpu, 1e-3) for own, base in rounds):.2f}",
        f"{min(lowest_cosine(own, base) for own, base in rounds):.6f}",
    ]
