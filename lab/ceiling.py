"""Prints the accuracy of REEF, the white-box ceiling, from the benchmark's pair scores."""

import argparse
import csv
from pathlib import Path

from sklearn.metrics import roc_auc_score, roc_curve

from lab.catalogue import INSTANCES
from lab.files import ROOT


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.ceiling", description=__doc__)
    parser.add_argument("scores", nargs="?", type=Path, default=ROOT / "benchmark" / "reef.csv")
    with parser.parse_args().scores.open(encoding="utf-8", newline="") as file:
        pairs = [
            (INSTANCES[row["source"]], INSTANCES[row["suspect"]], float(row["similarity"]))
            for row in csv.DictReader(file)
        ]
    pairs = [(a, b, score) for a, b, score in pairs if a.lineage == b.lineage or a.kin != b.kin]
    changed = [(a, b, score) for a, b, score in pairs if a.release != b.release]
    for name, chosen in [("all pairs", pairs), ("changed weights", changed)]:
        related = [a.lineage == b.lineage for a, b, _ in chosen]
        scores = [score for _, _, score in chosen]
        false_alarms, found, _ = roc_curve(related, scores, drop_intermediate=False)
        print(
            f"{name} ({sum(related)} related, {related.count(False)} unrelated): "
            f"AUC {roc_auc_score(related, scores):.3f}, "
            f"pAUC {roc_auc_score(related, scores, max_fpr=0.05):.3f}, "
            f"TPR@1%FPR {found[false_alarms <= 0.01].max():.3f}"
        )


if __name__ == "__main__":
    main()
