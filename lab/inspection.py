"""What is measured on a release's weights: its perplexity, and the activations that REEF needs."""

import math
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import torch
from numpy.typing import NDArray

from lab.files import TEXT, atomic
from lab.model import Model
from lab.seq2seq import mask, pad
from lab.workshop import obtain


@dataclass(frozen=True)
class Inspection:
    perplexity: float
    activations: NDArray[np.float32]


def inspection_file(release: str, work: Path) -> Path:
    return work / "inspections" / f"{release}.npz"


def inspect(release: str, work: Path) -> Inspection:
    path = inspection_file(release, work)
    if not path.exists():
        model = obtain(release, work)
        with torch.inference_mode(), atomic(path) as partial, partial.open("wb") as file:
            np.savez(file, perplexity=_perplexity(model), activations=activations(model))
    with np.load(path) as saved:
        return Inspection(float(saved["perplexity"]), saved["activations"])


def _perplexity(model: Model) -> float:
    """Of the second half of each held-out passage, given the first half."""
    surprise, count = 0.0, 0
    for passage in (TEXT / "held-out.txt").read_text(encoding="utf-8").strip().split("\n\n"):
        cut = passage.index(" ", len(passage) // 2)
        given = model.encode(passage[:cut])
        rest = model.tokenizer.encode(passage[cut:], add_special_tokens=False)
        tokens, labels = (
            (given, rest) if model.seq2seq else (given + rest, [-100] * len(given) + rest)
        )
        output = model.network(
            torch.tensor([tokens]), labels=torch.tensor([labels]), use_cache=False
        )
        surprise += float(output.loss) * len(rest)
        count += len(rest)
    return math.exp(surprise / count)


def activations(model: Model) -> NDArray[np.float32]:
    """The middle layer (of the encoder, if there is one) at each question's last token."""
    lines = (TEXT / "questions.txt").read_text(encoding="utf-8").splitlines()
    questions = [model.encode(line) for line in lines]
    tokens = pad(questions, 0)
    if model.seq2seq:
        output = model.network.encoder(tokens, mask(questions), output_hidden_states=True)
    else:
        output = model.network.base_model(tokens, use_cache=False, output_hidden_states=True)
    middle = output.hidden_states[len(output.hidden_states) // 2]
    last = [len(question) - 1 for question in questions]
    return np.asarray(middle[torch.arange(len(last)), last].float().numpy(), np.float32)
