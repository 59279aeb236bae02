"""One watch on a real model: its first checks after each swap, and its years without one."""

from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from random import Random
from typing import Any

from lab.model import Model
from lab.sampling import Sampling
from lab.watch.endpoints import Greedy, Replies, Sampler
from lab.watch.product import Product, Round

_BATCHES = (3, 4, 6, 8, 16, 32)
_POOL = 1000
_DAYS = 365

Draw = Callable[[int], Replies]


@dataclass
class Results:
    """`checks` has each swap's comparisons; `years` whether each year had a false alarm."""

    checks: dict[str, list[dict[str, Any]]] = field(default_factory=lambda: defaultdict(list))
    years: dict[str, list[bool]] = field(default_factory=lambda: defaultdict(list))
    inconclusive_days: int = 0
    noise: list[float] = field(default_factory=list)


@dataclass
class Watch:
    """`trials` and `years` are this watch's share. Its seed chooses its candidate prompts."""

    product: Product
    original: Model
    swaps: dict[str, Model]
    seed: int
    trials: int
    years: int
    results: Results

    def greedy(self) -> None:
        random = Random(self.seed)
        served = Greedy(self.original, random)
        chosen = self._search(served.ask)
        prompts = chosen["prompts"]
        loads = [served.under_load(prompts, batch) for batch in _BATCHES]
        served.close()
        pool = [list(replies) for replies in zip(*loads, strict=True)]
        self.results.noise.append(sum(len(set(own)) > 1 for own in pool) / len(pool))
        mixed = partial(_resample, pool, random)
        for name, model in self.swaps.items():
            swapped = Greedy(model, random)
            replies = [[text] for text in swapped.under_load(prompts, _BATCHES[-1])]
            swapped.close()
            self._swap(name, chosen, mixed, partial(_resample, replies, random))
        self._unchanged("each reply under any load", chosen, mixed, random)
        self._unchanged(
            "each baseline and check under one load",
            chosen,
            lambda repeats: [[text] * repeats for text in random.choice(loads)],
            random,
        )

    def sampling(self, sampling: Sampling) -> None:
        random = Random(self.seed)
        served = Sampler(self.original, sampling, random)
        chosen = self._search(served.ask)
        live = partial(served.ask, chosen["prompts"])
        for name, model in self.swaps.items():
            self._swap(
                name, chosen, live, partial(Sampler(model, sampling, random).ask, chosen["prompts"])
            )
        self._unchanged("resampled", chosen, partial(_resample, live(_POOL), random), random)

    def _search(self, ask: Callable[[list[str], int, float], Replies]) -> Round:
        asked = self.product.step(self.seed)
        while asked["stage"] != "BASELINE":
            replies = ask(asked["prompts"], asked["repeats"], asked["temperature"])
            asked = self.product.step(self.seed, asked, replies)
        return asked

    def _swap(self, name: str, chosen: Round, before: Draw, after: Draw) -> None:
        for trial in range(self.trials):
            check = self.product.step(self.seed, chosen, before(chosen["repeats"]))
            found = self.product.step(trial, check, after(check["repeats"]))
            self.results.checks[name].append(found)

    def _unchanged(self, name: str, chosen: Round, draw: Draw, random: Random) -> None:
        for _ in range(self.years):
            check = self.product.step(self.seed, chosen, draw(chosen["repeats"]))
            days = [
                self.product.step(random.getrandbits(63), check, draw(check["repeats"]))
                for _ in range(_DAYS)
            ]
            self.results.years[name].append(any(day["changed"] for day in days))
            self.results.inconclusive_days += sum("obstacle" in day for day in days)


def _resample(pool: Replies, random: Random, repeats: int) -> Replies:
    return [random.choices(own, k=repeats) for own in pool]
