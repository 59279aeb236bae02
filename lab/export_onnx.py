"""Exports a sentence-transformers model to a folder that ZeroPrint can load as its embedder.

python -m lab.export_onnx sentence-transformers/all-mpnet-base-v2 FOLDER
"""

import argparse
from pathlib import Path
from typing import Any

import sentence_transformers
import torch

INPUTS = ("input_ids", "attention_mask")
# An ONNX file holds at most 2 GB; a larger model's weights go in a file beside it.
LARGEST_INLINE_BYTES = 1_800_000_000


def export(name: str, folder: Path, revision: str | None) -> None:
    model = sentence_transformers.SentenceTransformer(
        name,
        device="cpu",
        revision=revision,
        model_kwargs={"attn_implementation": "eager", "dtype": "float32"},
    )
    model.save(str(folder), create_model_card=False)
    # The network's weights go into the ONNX file. Dense layers keep theirs, in their own folders.
    for weights in folder.glob("model*.safetensors*"):
        weights.unlink()
    network = model[0].auto_model
    network.config.use_cache = False

    class TokenStates(torch.nn.Module):  # type: ignore[misc]
        def __init__(self) -> None:
            super().__init__()
            self.network = network

        def forward(self, input_ids: Any, attention_mask: Any) -> Any:
            return self.network(input_ids=input_ids, attention_mask=attention_mask)[0]

    # Texts of unequal length, so that the mask is traced as used.
    example = model.preprocess(["A short text.", "A text that is longer than the other one."])
    (folder / "onnx").mkdir(exist_ok=True)
    torch.onnx.export(
        TokenStates().eval(),
        tuple(example[key] for key in INPUTS),
        folder / "onnx" / "model.onnx",
        input_names=INPUTS,
        output_names=["last_hidden_state"],
        dynamic_shapes=[{0: "batch", 1: "tokens"}] * len(INPUTS),
        external_data=4 * network.num_parameters() > LARGEST_INLINE_BYTES,
        verbose=False,
    )


def require_empty(parser: argparse.ArgumentParser, folder: Path) -> None:
    if folder.exists() and (folder.is_file() or any(folder.iterdir())):
        parser.error(f"{folder} exists and is not an empty folder")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("model", help="a name on huggingface.co, or a folder")
    parser.add_argument("folder", type=Path, help="a new or empty folder")
    parser.add_argument("--revision")
    args = parser.parse_args()
    require_empty(parser, args.folder)
    export(args.model, args.folder, args.revision)
    print(args.folder)


if __name__ == "__main__":
    main()
