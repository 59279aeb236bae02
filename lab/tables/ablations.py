"""The Jacobian under other query corpora and embedders, and under the two attacks."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from lab.catalogue import INSTANCES
from lab.folder import read_models
from lab.instance import Technique
from lab.pairs import Scores, pair
from lab.tables.markdown import table
from lab.tables.metrics import Models, estimates, related
from lab.tables.product import evaluate

# The paper's AUC and pAUC.
_CORPORA = {
    "HumanEval": "0.720 / 0.683",
    "Wikipedia": "0.698 / 0.647",
    "DROP": "0.676 / 0.651",
    "SQuAD": "0.665 / 0.666",
    "TruthfulQA": "0.622 / 0.668",
}
_EMBEDDERS = {
    "Model2Vec": "0.683 / 0.659",
    "MiniLM": "0.702 / 0.682",
    "MPNet": "0.720 / 0.683",
    "EmbeddingGemma": "0.721 / 0.682",
    "Qwen3": "0.698 / 0.659",
}
# The paper's similarities, lowest and highest, by the noise on the logits; none is paraphrasing.
_ATTACKS = {
    0: "0.875 to 0.913",
    0.05: "0.865 to 0.887",
    0.10: "0.868 to 0.894",
    0.15: "0.868 to 0.903",
}


def corpora(benchmark: Path, recorded: Mapping[str, str]) -> str:
    """Our code stands beside HumanEval, and our prose beside Wikipedia."""
    ours = {
        "our code, `wide`": ("Complete", "HumanEval"),
        "our prose, `wide`": ("Continue", "Wikipedia"),
    }
    wide = benchmark / "wide"
    scores = {n: evaluate(wide, "--containing", word)["jacobian"] for n, (word, _) in ours.items()}
    scores["our code, `paper`"] = evaluate(benchmark / "paper")["jacobian"]
    scores |= {name: evaluate(Path(folder))["jacobian"] for name, folder in recorded.items()}
    papers = {name: f"{_CORPORA[like]} ({like})" for name, (_, like) in ours.items()} | _CORPORA
    return _ablation("corpus", read_models(wide), scores, papers)


def embedders(benchmark: Path, chosen: Mapping[str, str]) -> str:
    paper = benchmark / "paper"
    scores = {"MiniLM": evaluate(paper)["jacobian"]}
    scores |= {n: evaluate(paper, "--embedder", model)["jacobian"] for n, model in chosen.items()}
    return _ablation("embedder", read_models(paper), scores, _EMBEDDERS)


def attacks(benchmark: Path) -> str:
    paper, wide = (evaluate(benchmark / name)["jacobian"] for name in ("paper", "wide"))
    named = {(i.release, i.deployment): i.name for i in INSTANCES.values()}
    attacked = [i for i in INSTANCES.values() if i.technique == Technique.ADVERSARIAL]
    rows = []
    for instance in sorted(attacked, key=lambda i: i.deployment.logit_noise):
        noise = instance.deployment.logit_noise
        plain = replace(instance.deployment, paraphrases=False, logit_noise=0)
        original = named[instance.release, plain]
        if (names := pair(original, instance.name)) in paper and names in wide:
            attack = f"logit noise {noise:.2f}" if noise else "paraphrasing"
            ours = (f"{scores[names]:.3f}" for scores in (paper, wide))
            rows.append([attack, original, *ours, _ATTACKS[noise]])
    title = "The similarity of a model to itself under attack."
    return table(title, ["attack", "model", "`paper`", "`wide`", "the paper"], rows)


def _ablation(
    factor: str, models: Models, scores: Mapping[str, Scores], papers: Mapping[str, str]
) -> str:
    shared = set.intersection(*(set(each) for each in scores.values()))
    if not {True, False} <= {related(models, p) for p in shared}:
        raise SystemExit(f"every {factor} needs the same related and unrelated pairs")
    ours: dict[str, list[object]] = {
        name: [*estimates(models, {p: each[p] for p in shared})[:2]]
        for name, each in scores.items()
    }
    rows = [
        [name, *ours.get(name, ["not run", ""]), papers.get(name, "")]
        for name in dict.fromkeys([*ours, *papers])
    ]
    title = f"The Jacobian by {factor}, on {len(shared)} pairs."
    return table(title, [factor, "AUC", "pAUC", "the paper's two"], rows)
