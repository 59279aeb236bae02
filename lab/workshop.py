"""Makes each release of the catalogue once, and keeps its weights in the work folder."""

import logging
import zlib
from importlib import import_module
from pathlib import Path
from random import Random

import torch

from lab import surgery, training
from lab.catalogue import RELEASES
from lab.files import atomic
from lab.loading import load, load_gguf
from lab.model import Model
from lab.recipes import Distil, Download, Merge, Pretrain, Quantise, Tune, Unpack

log = logging.getLogger(__name__)


def obtain(name: str, work: Path) -> Model:
    """A fresh copy of the release, always read back from disk so that every run sees the same."""
    release = RELEASES[name]
    if isinstance(release.recipe, Download):
        return load(release.recipe.repository, revision=release.recipe.revision)
    whole = isinstance(release.recipe, Unpack | Pretrain | Distil)
    path = work / "weights" / (name if whole else f"{name}.pt")
    if not path.exists():
        log.info("making %s", name)
        model = _make(name, work)
        model.network.bfloat16()
        with atomic(path) as partial:
            if whole:
                model.network.save_pretrained(partial)
                model.tokenizer.save_pretrained(partial)
            else:
                torch.save(model.network.state_dict(), partial)
    if whole:
        return load(str(path))
    model = obtain(release.parent, work)
    model.network.load_state_dict(torch.load(path, mmap=True))
    return model


def _make(name: str, work: Path) -> Model:
    recipe, parent = RELEASES[name].recipe, RELEASES[name].parent
    model = obtain(parent, work) if parent else None
    seed = zlib.crc32(name.encode())
    torch.manual_seed(seed)
    match recipe, model:
        case Unpack() as unpack, _:
            return load_gguf(_gguf(unpack, work))
        case Pretrain() as pretrain, None:
            return training.pretrain(pretrain, Random(seed))
        case Distil() as distil, Model() as teacher:
            return training.distil(teacher, distil, Random(seed))
        case Tune() as tune, Model() as changed:
            training.tune(changed, tune, Random(seed))
        case Quantise() as quantise, Model() as changed:
            surgery.quantise(changed, quantise)
        case Merge(other), Model() as changed:
            surgery.merge(changed, obtain(other, work))
        case _:
            raise ValueError(f"{name}: {recipe} does not go with the parent '{parent}'")
    return changed


def _gguf(recipe: Unpack, work: Path) -> Path:
    return Path(import_module(recipe.package).assemble(work / "gguf" / "gemma.gguf", True))
