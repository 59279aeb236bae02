"""Changes to a model's weights that need no training. Both work in place."""

import torch
from transformers.pytorch_utils import Conv1D

from lab.model import Model
from lab.recipes import Quantise


def quantise(model: Model, recipe: Quantise) -> None:
    for layer in model.network.modules():
        if isinstance(layer, torch.nn.Linear | Conv1D) and layer is not model.network.lm_head:
            # Groups run along the inputs, which GPT-2's layers store first.
            weight = layer.weight.data.T if isinstance(layer, Conv1D) else layer.weight.data
            groups = weight.float().reshape(-1, recipe.group)
            low, high = groups.aminmax(dim=1, keepdim=True)
            step = ((high - low) / (2**recipe.bits - 1)).clamp(min=1e-12)
            weight.copy_((((groups - low) / step).round() * step + low).reshape(weight.shape))


def merge(model: Model, other: Model) -> None:
    for ours, theirs in zip(model.network.parameters(), other.network.parameters(), strict=True):
        ours.data.copy_((ours.data.float() + theirs.data.float()) / 2)
