"""Greedy coordinate gradient (Zou et al., 2023): finds a suffix that forces a number."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from random import Random

import torch

from lab.causal import CausalDecoder
from lab.deployment import Deployment
from lab.model import Model
from lab.trap.sheet import INSTRUCTION, Trap, allowed

_FILLER = " x"
_MERGED = 6


@dataclass(frozen=True)
class Effort:
    """A step tries `candidates` swaps of one token, each for one of its place's `top_k` best.

    The search ends early once the source gives the number with the probability `enough`.
    """

    steps: int = 100
    candidates: int = 512
    top_k: int = 256
    length: int = 20
    enough: float = 0.95


@dataclass(frozen=True)
class Found:
    trap: Trap
    probability: float
    steps: int


class Search:
    """For a decoder-only model, whose weights it freezes."""

    def __init__(self, model: Model, deployment: Deployment, effort: Effort) -> None:
        self._model, self._deployment, self._effort = model, deployment, effort
        model.network.requires_grad_(False)
        self._anchor = self._bare(INSTRUCTION)
        self._start = self._bare(INSTRUCTION + _FILLER * effort.length)[len(self._anchor) :]
        prompt = model.fit(self._prompt(INSTRUCTION + _FILLER * effort.length))
        size = len(self._start)
        at = next(i for i in range(len(prompt)) if prompt[i : i + size] == self._start)
        self._before, self._after = prompt[:at], prompt[at + size :]

        self._embeddings = model.network.get_input_embeddings().weight
        texts = model.tokenizer.batch_decode([[t] for t in range(len(model.tokenizer))])
        texts += [""] * (len(self._embeddings) - len(texts))
        self._barred = torch.tensor([not allowed(text) for text in texts])
        self._barred[list(model.tokenizer.added_tokens_decoder)] = True
        self._digits = torch.tensor([text[:1].isdigit() for text in texts])

    def force(self, number: int, random: Random) -> Found:
        # Without a template the reply goes on from the suffix, so it opens with a space.
        target = self._bare(str(number)) if self._after else self._continuation(f" {number}")
        suffix, steps = self._start, 0
        loss = float(self._losses([suffix], target)[0])
        tried: set[tuple[int, ...]] = set()
        while steps < self._effort.steps and math.exp(-loss) < self._effort.enough:
            steps += 1
            candidates = self._candidates(suffix, target, tried, random)
            if not candidates:
                break
            better = self._below(loss, candidates, target)
            better += self._below(loss, self._merged(suffix, [c for _, c in better]), target)
            loss, suffix = min(better, default=(loss, suffix))
        return Found(Trap(INSTRUCTION + self._text(suffix), number), math.exp(-loss), steps)

    def _below(
        self, loss: float, suffixes: list[list[int]], target: list[int]
    ) -> list[tuple[float, list[int]]]:
        """Those with less than this loss, the best first."""
        losses = self._losses(suffixes, target).tolist() if suffixes else []
        return sorted(pair for pair in zip(losses, suffixes, strict=True) if pair[0] < loss)

    def _merged(self, suffix: list[int], better: list[list[int]]) -> list[list[int]]:
        """The best two swaps together, the best three, and so on: GCG would keep only one."""
        merged, steps = suffix, []
        for candidate in better[:_MERGED]:
            place = next(i for i, token in enumerate(candidate) if token != suffix[i])
            if merged[place] == suffix[place]:
                merged = [*merged[:place], candidate[place], *merged[place + 1 :]]
                steps.append(merged)
        return [step for step in steps[1:] if self._survives(step)]

    def _candidates(
        self, suffix: list[int], target: list[int], tried: set[tuple[int, ...]], random: Random
    ) -> list[list[int]]:
        slopes = self._gradient(suffix, target).masked_fill(self._barred, math.inf)
        top_k = min(self._effort.top_k, int((~self._barred).sum()))
        best = slopes.topk(top_k, largest=False).indices.tolist()
        swaps = [(place, token) for place, tokens in enumerate(best) for token in tokens]
        random.shuffle(swaps)
        candidates: list[list[int]] = []
        for place, token in swaps:
            candidate = [*suffix[:place], token, *suffix[place + 1 :]]
            new = token != suffix[place] and tuple(candidate) not in tried
            if new and self._survives(candidate):
                tried.add(tuple(candidate))
                candidates.append(candidate)
                if len(candidates) == self._effort.candidates:
                    break
        return candidates

    def _survives(self, suffix: list[int]) -> bool:
        """An endpoint gets text, so the text must turn into these very tokens again."""
        text = self._text(suffix)
        tokens = self._before + suffix + self._after
        return allowed(text) and self._model.encode(self._prompt(INSTRUCTION + text)) == tokens

    def _gradient(self, suffix: list[int], target: list[int]) -> torch.Tensor:
        """Of the loss, by each place's one-hot token: places x vocabulary."""
        inputs = self._embeddings[self._before + suffix + self._after + target].requires_grad_()
        network = self._model.network
        states = network.base_model(inputs_embeds=inputs[None], use_cache=False).last_hidden_state
        logits = network.get_output_embeddings()(states[:, -len(target) - 1 :])
        (slopes,) = torch.autograd.grad(self._loss(logits, target).sum(), inputs)
        return slopes[len(self._before) :][: len(suffix)] @ self._embeddings.T

    def _losses(self, suffixes: Sequence[list[int]], target: list[int]) -> torch.Tensor:
        rows = [self._before + suffix + self._after + target for suffix in suffixes]
        with torch.no_grad():
            logits = CausalDecoder(self._model.network, rows, 1, 0).last(len(target) + 1)
            return self._loss(logits, target)

    def _loss(self, logits: torch.Tensor, target: list[int]) -> torch.Tensor:
        """The surprise of the number, and then of anything but a further digit."""
        chances = logits.float().log_softmax(2)
        number = chances[:, range(len(target)), target].sum(1)
        return -number - chances[:, -1].masked_fill(self._digits, -math.inf).logsumexp(1)

    def _text(self, suffix: list[int]) -> str:
        """Decoded after the instruction, since some tokenizers drop a text's opening space."""
        decode = self._model.tokenizer.decode
        return str(decode(self._anchor + suffix)[len(decode(self._anchor)) :])

    def _continuation(self, text: str) -> list[int]:
        return self._bare(INSTRUCTION + text)[len(self._anchor) :]

    def _bare(self, text: str) -> list[int]:
        return list(self._model.tokenizer.encode(text, add_special_tokens=False))

    def _prompt(self, question: str) -> str:
        return self._deployment.prompt(question, self._model.tokenizer)
