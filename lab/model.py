"""A loaded model, and batched generation with it."""

from collections.abc import Sequence
from dataclasses import dataclass

import torch
from transformers import PreTrainedModel, PreTrainedTokenizerBase

from lab.causal import CausalDecoder
from lab.sampler import pick
from lab.sampling import PromptError, Reply, Sampling
from lab.seq2seq import Seq2SeqDecoder

# Gemma's sliding window, which `CausalDecoder` does not apply, and T5's training length.
CONTEXT = 512
_ROWS = 256
_ENDS_OF_TURN = ("<end_of_turn>", "<|im_end|>")


@dataclass(frozen=True)
class Model:
    network: PreTrainedModel
    tokenizer: PreTrainedTokenizerBase

    @property
    def seq2seq(self) -> bool:
        return bool(self.network.config.is_encoder_decoder)

    def encode(self, text: str) -> list[int]:
        # A chat template writes its own opening token.
        opened = bool(self.tokenizer.bos_token) and text.startswith(self.tokenizer.bos_token)
        return list(self.tokenizer.encode(text, add_special_tokens=not opened))

    def fit(self, prompt: str) -> list[int]:
        """The prompt's tokens; raises `PromptError` if they leave no room for a reply."""
        tokens = self.encode(prompt)
        if not 0 < len(tokens) < CONTEXT:
            raise PromptError(f"the prompt has {len(tokens)} tokens; 1 to {CONTEXT - 1} fit")
        return tokens

    def generate(
        self, prompts: Sequence[str], repeats: int, sampling: Sampling, seed: int
    ) -> list[list[Reply]]:
        """`repeats` replies to each prompt, in order."""
        random = torch.Generator().manual_seed(seed)
        encoded = [self.fit(prompt) for prompt in prompts]
        size = max(1, _ROWS // repeats)
        replies: list[Reply] = []
        with torch.inference_mode():
            for start in range(0, len(encoded), size):
                replies += self._batch(encoded[start : start + size], repeats, sampling, random)
        return [replies[row : row + repeats] for row in range(0, len(replies), repeats)]

    def _batch(
        self, prompts: list[list[int]], repeats: int, sampling: Sampling, random: torch.Generator
    ) -> list[Reply]:
        lengths = torch.tensor([len(prompt) for prompt in prompts]).repeat_interleave(repeats)
        limits = (CONTEXT - lengths).clamp(max=min(sampling.max_tokens, CONTEXT))
        steps = int(limits.max())
        decoder = (
            Seq2SeqDecoder(self.network, prompts, repeats)
            if self.seq2seq
            else CausalDecoder(self.network, prompts, repeats, steps)
        )
        written = torch.zeros(len(lengths), steps, dtype=torch.long)
        counts = torch.zeros_like(lengths)
        live = torch.arange(len(lengths))
        stops = self._stops()
        logits = decoder.first()
        for step in range(steps):
            tokens = pick(logits, written[live, :step], sampling, random)
            written[live, step] = tokens
            going = ~torch.isin(tokens, stops)
            counts[live[going]] += 1
            going &= limits[live] > step + 1
            live = live[going]
            if not len(live):
                break
            logits = decoder.next(tokens, going)
        return [
            Reply(self.tokenizer.decode(row[:count], skip_special_tokens=True), count, length, cut)
            for row, count, length, cut in zip(
                *(x.tolist() for x in (written, counts, lengths, counts == limits)), strict=True
            )
        ]

    def _stops(self) -> torch.Tensor:
        ends = [self.tokenizer.encode(end, add_special_tokens=False) for end in _ENDS_OF_TURN]
        return torch.tensor([self.tokenizer.eos_token_id, *(e[0] for e in ends if len(e) == 1)])
