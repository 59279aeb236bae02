"""The metrics of `./zeroprint evaluate`, for scores that the product does not compute."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from lab.pairs import Pair

Array = NDArray[Any]
Models = Mapping[str, Mapping[str, str]]

_ROUNDS = 200
_PARTIAL = 0.05


@dataclass(frozen=True)
class Estimate:
    value: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{self.value:.3f} ({self.low:.2f} to {self.high:.2f})"


def related(models: Models, pair: Pair) -> bool | None:
    """None for kin of different lineages, which are neither related nor unrelated."""
    a, b = (models[name] for name in pair)
    if a["lineage"] == b["lineage"]:
        return True
    return None if a["kin"] == b["kin"] else False


def estimates(models: Models, scores: Mapping[Pair, float]) -> list[Estimate]:
    """`figures`, with 95% intervals from resampling the lineages. Both classes need a pair."""
    pairs = sorted(pair for pair in scores if related(models, pair) is not None)
    values = np.array([scores[pair] for pair in pairs])
    lineages, sides = np.unique(
        [[models[name]["lineage"] for name in pair] for pair in pairs], return_inverse=True
    )
    first, second = sides.reshape(-1, 2).T
    labels = first == second
    rounds = [figures(values, labels)]
    random = np.random.default_rng(1)
    while len(rounds) <= _ROUNDS:
        copies = random.multinomial(len(lineages), [1 / len(lineages)] * len(lineages))
        weights = copies[first] * np.where(labels, 1, copies[second])
        if weights[labels].any() and weights[~labels].any():
            rounds.append(figures(values.repeat(weights), labels.repeat(weights)))
    lows, highs = np.quantile(rounds, [0.025, 0.975], axis=0)
    return [
        Estimate(value, min(value, low), max(value, high))
        for value, low, high in zip(rounds[0], lows, highs, strict=True)
    ]


def figures(scores: Array, labels: Array) -> list[float]:
    """AUC, standardised pAUC up to 5% false alarms, TPR at 1%, and the Mahalanobis distance."""
    _, ranks = np.unique(-scores, return_inverse=True)
    found, alarms = (
        np.append(0, np.bincount(ranks, side).cumsum() / side.sum()) for side in (labels, ~labels)
    )
    stop = int(np.searchsorted(alarms, _PARTIAL, "right"))
    edge = np.interp(_PARTIAL, alarms[stop - 1 : stop + 1], found[stop - 1 : stop + 1])
    area = np.trapezoid(np.append(found[:stop], edge), np.append(alarms[:stop], _PARTIAL))
    chance = _PARTIAL**2 / 2
    features = np.column_stack([scores, scores**2, np.log(scores.clip(1e-10))])
    gap = features[labels].mean(0) - features[~labels].mean(0)
    return [
        float(np.trapezoid(found, alarms)),
        float(1 + (area - chance) / (_PARTIAL - chance)) / 2,
        float(found[alarms <= 0.01].max()),
        float(np.sqrt(gap @ np.linalg.solve(np.cov(features.T) + 1e-6 * np.eye(3), gap))),
    ]
