"""What a caller asks of a model, and what comes back."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Sampling:
    """Temperature 0 is greedy, and a top-k of 0 keeps every token."""

    max_tokens: int
    temperature: float = 1.0
    top_p: float = 1.0
    top_k: int = 0
    repetition_penalty: float = 1.0
    logit_noise: float = 0.0


@dataclass(frozen=True)
class Reply:
    """`tokens` counts output tokens, without the one that ends the reply."""

    text: str
    tokens: int
    prompt_tokens: int
    cut: bool


class PromptError(ValueError):
    """The model cannot take this prompt."""
