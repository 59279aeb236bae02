import numpy as np
import pytest

from lab.reef import pair_scores


def score(x, y):
    return pair_scores({"x": x, "y": y})["x", "y"]


def test_is_the_textbook_linear_cka_of_standardised_features():
    random = np.random.default_rng(1)
    x, y = random.normal(size=(30, 5)), random.normal(size=(30, 8))
    a, b = ((m - m.mean(0)) / m.std(0) for m in (x, y))
    norm = np.linalg.norm
    assert score(x, y) == pytest.approx(
        norm(b.T @ a) ** 2 / norm(a.T @ a) / norm(b.T @ b), abs=1e-6
    )


def test_sees_through_reordered_scaled_and_shifted_features():
    x = np.random.default_rng(1).normal(size=(30, 4))
    assert score(x, x[:, ::-1] * [1, 5, 0.1, -2] + 7) == 1
