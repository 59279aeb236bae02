"""The benchmark's nouns. A release is a set of weights; an instance is one as it is deployed."""

from dataclasses import dataclass
from enum import StrEnum

from lab.deployment import Deployment
from lab.recipes import Recipe


class Technique(StrEnum):
    """The paper's 13 ways to arrive at a deployed model."""

    PRE_TRAINING = "pre-training"
    INSTRUCTION_TUNING = "instruction-tuning"
    FINE_TUNING = "fine-tuning"
    LORA = "lora"
    QUANTISATION = "quantisation"
    MERGING = "merging"
    DISTILLATION = "distillation"
    SYSTEM_PROMPT = "system-prompt"
    ROLE_PLAY = "role-play"
    CHAIN_OF_THOUGHT = "chain-of-thought"
    SAMPLING = "sampling"
    RAG = "rag"
    ADVERSARIAL = "adversarial"


@dataclass(frozen=True)
class Release:
    """The first of a lineage has no `parent`."""

    name: str
    parent: str
    recipe: Recipe


@dataclass(frozen=True)
class Instance:
    """`kin` joins a maker's sizes and generations; `published` means that we changed nothing."""

    name: str
    release: str
    lineage: str
    kin: str
    technique: Technique
    deployment: Deployment
    published: bool

    def labels(self) -> dict[str, object]:
        """Its row of `models.csv`."""
        return {
            "model": self.name,
            "lineage": self.lineage,
            "kin": self.kin,
            "release": self.release,
            "relation": self.relation,
            "technique": self.technique,
            "origin": "published" if self.published else "lab",
        }

    @property
    def relation(self) -> str:
        """How it stands to the first model of its lineage."""
        if self.name == self.lineage:
            return "base"
        return "same-weights" if self.release == self.lineage else "changed-weights"
