"""Writes the tiny embedders that the Java tests load, each with its Python library's vectors.

python -m lab.reference.tiny_embedders [FOLDER]

Their weights are random: they have the architecture and the files of the models they are named for.
"""

import argparse
import shutil
import tempfile
from pathlib import Path
from typing import Any

import model2vec
import numpy as np
import onnx
import sentence_transformers
import torch
import transformers
from sentence_transformers.sentence_transformer import modules
from tokenizers import Tokenizer, models, normalizers, pre_tokenizers, processors, trainers

from lab.export_onnx import export
from lab.reference import embeddings

FOLDER = embeddings.OUTPUT.parent / "tiny-embedders"
WIDTH = 16
NETWORK = {
    "hidden_size": WIDTH,
    "intermediate_size": 24,
    "num_hidden_layers": 2,
    "num_attention_heads": 2,
    "num_key_value_heads": 1,
    "head_dim": 8,
    "max_position_embeddings": 96,
    # Large enough for attention, and so a wrong mask, to show in the vectors.
    "initializer_range": 0.3,
}


def trained(tokenizer: Any, trainer: Any) -> Any:
    """Learns from the ASCII texts alone, so that the others hold unknown characters."""
    texts = [text for text in embeddings.TEXTS.values() if text.isascii()]
    tokenizer.train_from_iterator(texts, trainer)
    return tokenizer


def byte_pairs(template: str, padding_side: str) -> Any:
    special = ["<pad>", "<bos>", "<eos>"]
    tokenizer = Tokenizer(models.BPE())
    tokenizer.normalizer = normalizers.NFC()
    tokenizer.pre_tokenizer = pre_tokenizers.ByteLevel(add_prefix_space=False)
    tokenizer.post_processor = processors.TemplateProcessing(
        template, special_tokens=[(token, i) for i, token in enumerate(special)]
    )
    alphabet = pre_tokenizers.ByteLevel.alphabet()
    trainer = trainers.BpeTrainer(vocab_size=300, special_tokens=special, initial_alphabet=alphabet)
    return transformers.PreTrainedTokenizerFast(
        tokenizer_object=trained(tokenizer, trainer), pad_token="<pad>", padding_side=padding_side
    )


def transformer(folder: Path, config: Any, tokenizer: Any, rest: list[Any], **prompts: Any) -> None:
    with tempfile.TemporaryDirectory() as network, tempfile.TemporaryDirectory() as whole:
        transformers.AutoModel.from_config(config).save_pretrained(network)
        tokenizer.save_pretrained(network)
        sentence_transformers.SentenceTransformer(
            modules=[modules.Transformer(network), *rest], device="cpu", **prompts
        ).save(whole, create_model_card=False)
        export(whole, folder, None)
        embeddings.write(whole, folder / "reference.json")
    drop_notes(folder / "onnx/model.onnx")


def drop_notes(file: Path) -> None:
    """The exporter's stack traces and shapes are most of the file, and name local paths."""
    model = onnx.load(file)
    graph = model.graph
    del graph.value_info[:]
    for part in (model, graph, *graph.node, *graph.input, *graph.output, *graph.initializer):
        del part.metadata_props[:]
    onnx.save(model, file)


def gemma(folder: Path) -> None:
    config = transformers.Gemma3TextConfig(
        vocab_size=300,
        use_bidirectional_attention=True,
        sliding_window=16,
        layer_types=["sliding_attention", "full_attention"],
        query_pre_attn_scalar=8,
        **NETWORK,
    )
    # EmbeddingGemma's two layers are plain, like the first here. The second has bias and tanh.
    dense = [modules.Dense(WIDTH, 32, False, torch.nn.Identity()), modules.Dense(32, 12)]
    transformer(
        folder,
        config,
        byte_pairs("<bos> $A <eos>", "right"),
        [modules.Pooling(WIDTH, "mean"), *dense, modules.Normalize()],
        prompts={"similarity": "task: similarity | query: "},
        default_prompt_name="similarity",
    )


def qwen3(folder: Path) -> None:
    config = transformers.Qwen3Config(vocab_size=300, **NETWORK)
    rest = [modules.Pooling(WIDTH, "lasttoken"), modules.Normalize()]
    transformer(folder, config, byte_pairs("$A <eos>", "left"), rest)


def word_pieces() -> Any:
    tokenizer = Tokenizer(models.WordPiece(unk_token="[UNK]"))
    tokenizer.normalizer = normalizers.BertNormalizer()
    tokenizer.pre_tokenizer = pre_tokenizers.BertPreTokenizer()
    special = ["[PAD]", "[UNK]", "[MASK]"]
    return trained(tokenizer, trainers.WordPieceTrainer(vocab_size=200, special_tokens=special))


def unigrams() -> Any:
    tokenizer = Tokenizer(models.Unigram())
    tokenizer.pre_tokenizer = pre_tokenizers.Metaspace()
    trainer = trainers.UnigramTrainer(vocab_size=120, special_tokens=["[UNK]"], unk_token="[UNK]")
    return trained(tokenizer, trainer)


def static(folder: Path, tokenizer: Any, dtype: str, shared_rows: int = 0) -> None:
    """With `shared_rows`, tokens share that many rows, and each has a weight of its own."""
    random = np.random.default_rng(1)
    tokens = tokenizer.get_vocab_size()
    model2vec.StaticModel(
        (30 * random.normal(size=(shared_rows or tokens, WIDTH))).astype(dtype),
        tokenizer,
        normalize=True,
        weights=random.random(tokens) if shared_rows else None,
        token_mapping=random.integers(shared_rows, size=tokens) if shared_rows else None,
        max_length=64,
    ).save_pretrained(folder)
    (folder / "README.md").unlink()
    embeddings.write(str(folder), folder / "reference.json", static=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", nargs="?", type=Path, default=FOLDER)
    root = parser.parse_args().folder

    def fresh(name: str) -> Path:
        shutil.rmtree(root / name, ignore_errors=True)
        return Path(root, name)

    torch.manual_seed(1)
    static(fresh("model2vec"), word_pieces(), "float32")
    static(fresh("model2vec-half"), unigrams(), "float16")
    static(fresh("model2vec-quantised"), word_pieces(), "int8", shared_rows=40)
    gemma(fresh("gemma"))
    qwen3(fresh("qwen3"))


if __name__ == "__main__":
    main()
