"""LLMmap (Pasquini et al., 2025): a network turns the replies to eight probes into one vector."""

from collections.abc import Mapping, Sequence
from functools import cache
from itertools import combinations

import torch
from torch.nn.functional import normalize

from lab.instance import Instance
from lab.pairs import Scores, pair

_WIDTH = 64
_STEPS = 100
_TEMPERATURE = 0.1


def pair_scores(instances: Sequence[Instance], replies: Mapping[str, torch.Tensor]) -> Scores:
    """`replies` has each instance's embeddings: probes x samples x dimensions.

    A pair is scored from its first samples, by a network that saw neither model's kin.
    """
    kins = sorted({instance.kin for instance in instances})
    if len(kins) < 4:
        raise SystemExit("LLMmap needs four kins: two to test, and two to train on")
    traces = torch.stack([replies[instance.name] for instance in instances])

    @cache
    def vectors(unseen: frozenset[str]) -> torch.Tensor:
        seen = [i for i, instance in enumerate(instances) if instance.kin not in unseen]
        network = train(traces[seen], [instances[i].lineage for i in seen])
        with torch.no_grad():
            return _encode(network, traces[:, :, 0])

    scores = {}
    for (i, a), (j, b) in combinations(enumerate(instances), 2):
        # Related pairs lose a second kin too, or their networks would be better trained.
        other = b.kin if a.kin != b.kin else kins[kins.index(a.kin) - 1]
        encoded = vectors(frozenset([a.kin, other]))
        scores[pair(a.name, b.name)] = (1 + float(encoded[i] @ encoded[j])) / 2
    return scores


def train(traces: torch.Tensor, lineages: Sequence[str]) -> torch.nn.Module:
    """Supervised contrast: two draws of each instance's replies, drawn together by lineage."""
    torch.manual_seed(0)
    count, probes, samples, size = traces.shape
    network = torch.nn.ModuleDict(
        {
            "replies": torch.nn.Sequential(torch.nn.Dropout(0.2), torch.nn.Linear(size, _WIDTH)),
            "probes": torch.nn.Embedding(probes, _WIDTH),
            "mixer": torch.nn.TransformerEncoderLayer(_WIDTH, 4, 2 * _WIDTH, 0, batch_first=True),
        }
    )
    rows = torch.arange(count).repeat(2)
    labels = torch.tensor([lineages.index(lineage) for lineage in lineages])[rows]
    itself = torch.eye(len(rows), dtype=torch.bool)
    related = (labels[:, None] == labels) & ~itself
    optimiser = torch.optim.AdamW(network.parameters(), 1e-3, fused=True)
    for _ in range(_STEPS):
        drawn = torch.randint(samples, (len(rows), probes))
        encoded = _encode(network, traces[rows[:, None], torch.arange(probes), drawn])
        chances = (encoded @ encoded.T / _TEMPERATURE).masked_fill(itself, -1e9).log_softmax(1)
        (-(chances * related).sum(1) / related.sum(1)).mean().backward()
        optimiser.step()
        optimiser.zero_grad()
    return network.eval()


def _encode(network: torch.nn.Module, replies: torch.Tensor) -> torch.Tensor:
    # Unit vectors are scaled up to the size of the probes' own, which would drown them.
    tokens = network["replies"](replies * replies.shape[2] ** 0.5) + network["probes"].weight
    return normalize(network["mixer"](tokens).mean(1), dim=1)
