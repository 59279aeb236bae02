"""Decoding for decoder-only models, with each prompt's keys and values shared by its repeats.

The library's cache copies every row's whole history at every step, and runs a system prompt once
for each row. On a CPU that costs more than the model does.
"""

from collections.abc import Sequence
from typing import Any

import torch
from torch.nn.functional import scaled_dot_product_attention
from transformers import AttentionInterface, PreTrainedModel

from lab.prefixes import prefix_tree

ATTENTION = "shared_prompt"


class CausalDecoder:
    """Row r is a reply to prompt r // repeats. The model must be loaded with `ATTENTION`."""

    def __init__(
        self, model: PreTrainedModel, prompts: Sequence[Sequence[int]], repeats: int, steps: int
    ) -> None:
        self._model = model
        self._head = model.get_output_embeddings()
        self._repeats = repeats
        self._steps = steps
        self._tree = prefix_tree(prompts)
        self._lengths = torch.tensor([len(prompt) for prompt in prompts])
        width = int(self._lengths.max())
        self._paths = torch.tensor([p + p[-1:] * (width - len(p)) for p in self._tree.paths])
        self._padding = (torch.arange(width) >= self._lengths[:, None])[:, None, None, :]
        self._origins = (torch.tensor(self._tree.first_prompts), torch.tensor(self._tree.positions))
        self._layers: dict[int, tuple[torch.Tensor, ...]] = {}
        self._live = torch.arange(len(prompts) * repeats)
        self._step = -1

    def first(self) -> torch.Tensor:
        """The logits of every row's first token."""
        return self.last(1)[:, 0].repeat_interleave(self._repeats, 0)

    def last(self, count: int) -> torch.Tensor:
        """The logits after each prompt's last `count` tokens: prompts x count x vocabulary."""
        states = self._run(torch.tensor([self._tree.tokens]), self._origins[1][None])
        places = self._lengths[:, None] - count + torch.arange(count)
        return self._head(states[0, self._paths.gather(1, places)])

    def next(self, tokens: torch.Tensor, going: torch.Tensor) -> torch.Tensor:
        """Drops the live rows that are not `going`, feeds the rest, and gives their logits."""
        self._live = self._live[going]
        self._step += 1
        positions = self._lengths[self._live // self._repeats] + self._step
        return self._head(self._run(tokens[going, None], positions[:, None])[:, 0])

    def attend(
        self, layer: int, query: torch.Tensor, key: torch.Tensor, value: torch.Tensor, scale: float
    ) -> torch.Tensor:
        if self._step < 0:
            return self._attend_prompts(layer, query, key, value, scale)
        prompt_keys, prompt_values, keys, values = self._layers[layer]
        keys[self._live, :, self._step] = key[:, :, 0].float()
        values[self._live, :, self._step] = value[:, :, 0].float()
        keys, values = keys[:, :, : self._step + 1], values[:, :, : self._step + 1]

        rows, heads, _, size = keys.shape
        queries = torch.zeros(rows, heads, query.shape[1] // heads, size)
        queries[self._live] = query.float().reshape(-1, *queries.shape[1:]) * scale
        on_prompt = (self._by_prompt(queries) @ prompt_keys.mT).masked_fill_(self._padding, -1e30)
        weights = torch.cat([self._by_row(on_prompt), queries @ keys.mT], 3).softmax(3)
        width = prompt_keys.shape[2]
        mixed = self._by_row(self._by_prompt(weights[..., :width]) @ prompt_values)
        mixed = mixed + weights[..., width:] @ values
        return mixed[self._live].reshape(-1, 1, query.shape[1], size).to(query.dtype)

    def _attend_prompts(
        self, layer: int, query: torch.Tensor, key: torch.Tensor, value: torch.Tensor, scale: float
    ) -> torch.Tensor:
        """Unfolds the tree's nodes into padded prompts for attention alone, and folds them back."""
        query, key, value = (
            x[0].transpose(0, 1)[self._paths].transpose(1, 2) for x in (query, key, value)
        )
        shape = (len(self._live), key.shape[1], self._steps, key.shape[3])
        self._layers[layer] = (
            key.to(torch.float32, memory_format=torch.contiguous_format).contiguous(),
            value.to(torch.float32, memory_format=torch.contiguous_format).contiguous(),
            torch.zeros(shape),
            torch.zeros(shape),
        )
        return _causal_attention(query, key, value, scale)[self._origins][None]

    def _by_prompt(self, x: torch.Tensor) -> torch.Tensor:
        return x.unflatten(0, (-1, self._repeats)).transpose(1, 2).flatten(2, 3)

    def _by_row(self, x: torch.Tensor) -> torch.Tensor:
        return x.unflatten(2, (self._repeats, -1)).transpose(1, 2).flatten(0, 1)

    def _run(self, tokens: torch.Tensor, positions: torch.Tensor) -> torch.Tensor:
        body = self._model.base_model
        return body(tokens, position_ids=positions, use_cache=False, decoder=self).last_hidden_state


def _causal_attention(
    query: torch.Tensor, key: torch.Tensor, value: torch.Tensor, scale: float
) -> torch.Tensor:
    return scaled_dot_product_attention(
        query, key, value, is_causal=True, scale=scale, enable_gqa=True
    ).transpose(1, 2)


def _attention(
    module: torch.nn.Module,
    query: torch.Tensor,
    key: torch.Tensor,
    value: torch.Tensor,
    _mask: None,
    *,
    scaling: float,
    decoder: CausalDecoder | None = None,
    **_: Any,
) -> tuple[torch.Tensor, None]:
    """Outside a decoder this is plain causal attention, so batches must be padded on the right."""
    if decoder is None:
        return _causal_attention(query, key, value, scaling), None
    return decoder.attend(module.layer_idx, query, key, value, scaling), None


AttentionInterface.register(ATTENTION, _attention)
