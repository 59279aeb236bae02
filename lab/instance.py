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
    name: str
    release: str
    lineage: str
    technique: Technique
    deployment: Deployment

    @property
    def relation(self) -> str:
        """How it stands to the first model of its lineage."""
        if self.name == self.lineage:
            return "base"
        return "same-weights" if self.release == self.lineage else "changed-weights"
