import json

import numpy as np
import pytest

from lab.files import ROOT
from lab.folder import write_folder
from lab.tables.methods import compare, trap
from lab.tables.metrics import figures
from lab.trap.sheet import Trap, write_sheet

REFERENCE = json.loads((ROOT / "libs/evaluation/src/test/resources/metrics.json").read_text())
MODELS = {
    name: {"model": name, "lineage": name[0], "kin": kin, "release": name, "origin": origin}
    for name, kin, origin in [
        ("a1", "ab", "published"),
        ("a2", "ab", "published"),
        ("a3", "ab", "lab"),
        ("b1", "ab", "published"),
        ("c1", "c", "published"),
    ]
}


@pytest.mark.parametrize("case", REFERENCE, ids=range(len(REFERENCE)))
def test_the_metrics_are_those_of_the_product(case):
    scores, labels = (np.repeat(case[name], case["weights"]) for name in ("scores", "related"))
    expected = [case[name] for name in ("auc", "partialAuc", "tpr", "mahalanobis")]
    assert figures(scores, labels) == pytest.approx(expected)


def test_methods_are_compared_on_shared_pairs_without_kin_and_with_published_pairs_apart():
    both = {("a1", "a2"): 0.1, ("a1", "a3"): 0.9, ("a1", "b1"): 1.0, ("a1", "c1"): 0.5}
    lines = compare("All", MODELS, {"MET": both | {("a2", "c1"): 1.0}, "TRAP": both}).splitlines()
    assert lines[0] == "All: 2 related and 1 unrelated pairs."
    met = dict(zip(lines[2].split(" | "), lines[4].split(" | "), strict=True))
    assert met["AUC"].startswith("0.500")
    assert met["AUC, published (1)"].startswith("0.000")


def test_trap_counts_false_alarms_and_refuses_the_replies_to_another_sheet(tmp_path):
    folder = tmp_path / "trap" / "a1"
    write_sheet(folder / "questions.csv", [Trap("q", 482)])
    rows = [{"model": m, "prompt": "q", "text": "7" if m == "a3" else "482"} for m in MODELS]
    write_folder(folder, None, list(MODELS.values()), rows)
    (printed,) = trap(tmp_path)
    assert "The 1 unrelated models have 1 hits" in printed
    assert "| a2 | 1 | 0.0013 |\n| a3 | 0 | 1 |" in printed

    write_sheet(folder / "questions.csv", [Trap("other", 482)])
    with pytest.raises(SystemExit, match="another sheet"):
        list(trap(tmp_path))
