"""Distils a sentence-transformers model into static embeddings, saved as a Model2Vec folder.

python -m lab.distil_static sentence-transformers/all-MiniLM-L6-v2 FOLDER

The recipe is Model2Vec's (Tulkens and van Dongen, 2024): embed each token alone, keep the principal
components, and weigh down the tokens that come early in the vocabulary, as frequent ones do.
"""

import argparse
import json
from pathlib import Path
from typing import Any

import numpy as np
import safetensors.numpy
import sentence_transformers
import torch
from numpy.typing import NDArray

from lab.export_onnx import require_empty

SMOOTHING = 1e-4
BATCH = 512


def token_vectors(model: Any) -> NDArray[np.float32]:
    """Each token between the special tokens that the model puts around a text."""
    around = model.tokenizer("a", return_special_tokens_mask=True)
    ids = torch.tensor(around["input_ids"]).repeat(len(model.tokenizer), 1)
    ids[:, around["special_tokens_mask"].index(0)] = torch.arange(len(ids))
    with torch.inference_mode():
        means = [model[0].auto_model(input_ids=part)[0].mean(1) for part in ids.split(BATCH)]
    return np.asarray(torch.cat(means).numpy(), np.float32)


def principal_components(vectors: NDArray[np.float32], count: int) -> NDArray[np.float32]:
    centred = vectors - vectors.mean(0)
    _, axes = np.linalg.eigh(np.cov(centred, rowvar=False))
    return np.asarray(centred @ axes[:, ::-1][:, :count], np.float32)


def zipf_weights(tokens: int) -> NDArray[np.float32]:
    share = 1 / np.arange(2, tokens + 2)
    return np.asarray(SMOOTHING / (SMOOTHING + share / share.sum()), np.float32)


def distil(name: str, folder: Path, dimensions: int) -> None:
    model = sentence_transformers.SentenceTransformer(
        name, device="cpu", model_kwargs={"dtype": "float32"}
    )
    vectors = principal_components(token_vectors(model), dimensions)
    weighted = vectors * zipf_weights(len(vectors))[:, None]
    folder.mkdir(parents=True, exist_ok=True)
    safetensors.numpy.save_file({"embeddings": weighted}, folder / "model.safetensors")
    model.tokenizer.backend_tokenizer.save(str(folder / "tokenizer.json"), pretty=False)
    config = {"model_type": "model2vec", "hidden_dim": weighted.shape[1], "normalize": True}
    (folder / "config.json").write_text(json.dumps(config), encoding="utf-8")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", help="a name on huggingface.co, or a folder")
    parser.add_argument("folder", type=Path, help="a new or empty folder")
    parser.add_argument("--dimensions", type=int, default=256, help="at most the model's own")
    args = parser.parse_args()
    if args.dimensions < 1:
        parser.error("--dimensions must be at least 1")
    require_empty(parser, args.folder)
    distil(args.model, args.folder, args.dimensions)
    print(args.folder)


if __name__ == "__main__":
    main()
