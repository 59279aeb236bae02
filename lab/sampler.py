"""Picks the next token of every row of a batch."""

import torch

from lab.sampling import Sampling

_BLOCK = 64
# Noise and the repetition penalty reorder tokens, so a few more than top-k are kept until then.
_SPARE = 24


def pick(
    logits: torch.Tensor, written: torch.Tensor, sampling: Sampling, random: torch.Generator
) -> torch.Tensor:
    """`logits` is rows x vocabulary; `written` holds each row's reply so far."""
    greedy = sampling.temperature == 0
    keep = min(1 if greedy else sampling.top_k or logits.shape[1], logits.shape[1])
    scores, tokens = _best(logits, keep + _SPARE)
    if sampling.repetition_penalty != 1:
        repeated = (tokens[:, :, None] == written[:, None, :]).any(2)
        penalty = sampling.repetition_penalty
        scores = torch.where(repeated, torch.minimum(scores / penalty, scores * penalty), scores)
    if sampling.logit_noise:
        scores = scores + sampling.logit_noise * torch.randn(scores.shape, generator=random)
    scores, order = scores.topk(keep)
    if not greedy:
        chances = ((scores - scores[:, :1]).double() / sampling.temperature).softmax(1)
        chances[chances.cumsum(1) - chances > sampling.top_p] = 0
        order = order.gather(1, torch.multinomial(chances, 1, generator=random))
    return tokens.gather(1, order)[:, 0]


def _best(logits: torch.Tensor, count: int) -> tuple[torch.Tensor, torch.Tensor]:
    """Top-k, several times faster: the k best tokens lie in the k blocks with the best maxima."""
    rows, size = logits.shape
    blocks = size // _BLOCK
    if blocks <= 2 * count:
        scores, tokens = logits.float().topk(min(count, size))
        return scores, tokens
    maxima = logits[:, : blocks * _BLOCK].unflatten(1, (blocks, _BLOCK)).amax(2)
    starts = maxima.float().topk(count).indices * _BLOCK
    tail = torch.arange(blocks * _BLOCK, size).expand(rows, -1)
    tokens = torch.cat([(starts[:, :, None] + torch.arange(_BLOCK)).flatten(1), tail], 1)
    scores, order = logits.gather(1, tokens).float().topk(count)
    return scores, tokens.gather(1, order)
