"""REEF (Zhang et al., 2025), the white-box ceiling: linear CKA of two models' activations."""

from collections.abc import Mapping
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from lab.pairs import Scores, pair


def pair_scores(activations: Mapping[str, NDArray[np.float32]]) -> Scores:
    """Each model's matrix is questions x features."""
    grams = {name: _gram(matrix) for name, matrix in activations.items()}
    return {
        pair(a, b): round(float(np.vdot(grams[a], grams[b])), 6) for a, b in combinations(grams, 2)
    }


def _gram(activations: NDArray[np.float32]) -> NDArray[np.float64]:
    """Features are standardised, or a transformer's few huge ones would decide alone."""
    centred = activations.astype(np.float64) - activations.mean(0, dtype=np.float64)
    scaled = centred / np.maximum(centred.std(0), 1e-12)
    gram = scaled @ scaled.T
    return np.asarray(gram / np.linalg.norm(gram), np.float64)
