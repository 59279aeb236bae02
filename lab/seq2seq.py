"""Decoding for encoder-decoder models, with each prompt encoded once for all its repeats."""

from collections.abc import Sequence

import torch
from transformers import PreTrainedModel


def pad(rows: Sequence[Sequence[int]], filler: int) -> torch.Tensor:
    width = max(map(len, rows))
    return torch.tensor([[*row, *[filler] * (width - len(row))] for row in rows])


def mask(rows: Sequence[Sequence[int]]) -> torch.Tensor:
    return pad([[1] * len(row) for row in rows], 0)


class Seq2SeqDecoder:
    """Row r is a reply to prompt r // repeats; the methods are those of `CausalDecoder`."""

    def __init__(
        self, model: PreTrainedModel, prompts: Sequence[Sequence[int]], repeats: int
    ) -> None:
        self._model = model
        self._repeats = repeats
        self._mask = mask(prompts)
        self._encoded = model.encoder(pad(prompts, 0), attention_mask=self._mask).last_hidden_state
        self._cache = None

    def first(self) -> torch.Tensor:
        prompts = len(self._mask)
        logits = self._run(torch.full((prompts,), self._model.config.decoder_start_token_id))
        rows = torch.arange(prompts).repeat_interleave(self._repeats)
        self._keep(rows)
        return logits[rows]

    def next(self, tokens: torch.Tensor, going: torch.Tensor) -> torch.Tensor:
        if not going.all():
            self._keep(going.nonzero()[:, 0])
        return self._run(tokens[going])

    def _keep(self, rows: torch.Tensor) -> None:
        assert self._cache is not None
        self._cache.reorder_cache(rows)
        self._mask, self._encoded = self._mask[rows], self._encoded[rows]

    def _run(self, tokens: torch.Tensor) -> torch.Tensor:
        output = self._model(
            encoder_outputs=(self._encoded,),
            attention_mask=self._mask,
            decoder_input_ids=tokens[:, None],
            cache=self._cache,
            use_cache=True,
        )
        self._cache = output.past_key_values
        return output.logits[:, 0]
