"""Everything an operator puts around a model's weights."""

from dataclasses import dataclass, replace
from typing import Any, Literal

from lab.sampling import Sampling

Template = Literal["none", "chat", "instruction"]


@dataclass(frozen=True)
class Deployment:
    """`temperature`, when set, is used whatever the caller asks for."""

    template: Template = "none"
    system: str = ""
    suffix: str = ""
    retrieves: bool = False
    paraphrases: bool = False
    temperature: float | None = None
    repetition_penalty: float = 1.0
    logit_noise: float = 0.0

    def sampling(self, asked: Sampling) -> Sampling:
        return replace(
            asked,
            temperature=asked.temperature if self.temperature is None else self.temperature,
            repetition_penalty=self.repetition_penalty,
            logit_noise=self.logit_noise,
        )

    def prompt(self, query: str, tokenizer: Any) -> str:
        """The text that the model reads. Only the chat template needs the tokenizer."""
        query += self.suffix
        if self.template == "chat":
            turns = [{"role": "system", "content": self.system}] if self.system else []
            turns.append({"role": "user", "content": query})
            return str(
                tokenizer.apply_chat_template(turns, tokenize=False, add_generation_prompt=True)
            )
        if self.template == "instruction":
            query = f"Instruction: {query}\nResponse:\n"
        return f"{self.system}\n\n{query}" if self.system else query
