"""Reads models from huggingface.co, a folder or a GGUF file."""

from pathlib import Path

import torch
from transformers import AutoConfig, AutoModelForCausalLM, AutoModelForSeq2SeqLM, AutoTokenizer
from transformers.utils import logging

from lab.causal import ATTENTION
from lab.model import Model

# Without the CPU's own instructions for it, bfloat16 is many times slower than float32.
FAST_BFLOAT16 = bool(torch.cpu._is_avx512_bf16_supported())


def load(location: str, **options: str) -> Model:
    logging.set_verbosity_error()
    logging.disable_progress_bar()
    config = AutoConfig.from_pretrained(location, **options)
    if config.model_type == "gpt2":
        config.activation_function = "gelu_pytorch_tanh"  # The same formula, in one kernel.
    loader, attention = (
        (AutoModelForSeq2SeqLM, "eager")
        if config.is_encoder_decoder
        else (AutoModelForCausalLM, ATTENTION)
    )
    # Pythia's attention scores are too large for bfloat16's precision.
    dtype = torch.bfloat16 if FAST_BFLOAT16 and config.model_type != "gpt_neox" else torch.float32
    network = loader.from_pretrained(
        location, config=config, dtype=dtype, attn_implementation=attention, **options
    )
    if config.model_type == "gpt2":
        _centre_head(network)
    tokenizer = AutoTokenizer.from_pretrained(
        location, clean_up_tokenization_spaces=False, **options
    )
    return Model(network.eval(), tokenizer)


def load_gguf(path: Path) -> Model:
    """A plain model with the file's weights. The library will not save one that came from GGUF."""
    packed = load(str(path.parent), gguf_file=path.name)
    config = packed.network.config
    if hasattr(config, "quantization_config"):
        del config.quantization_config
    network = AutoModelForCausalLM.from_config(config, dtype=torch.bfloat16)
    network.load_state_dict(packed.network.state_dict())
    return Model(network, packed.tokenizer)


def _centre_head(network: torch.nn.Module) -> None:
    """GPT-2's logits lie near -100, where bfloat16 moves in steps of 0.5.

    Taking the mean row from the head shifts all logits alike, which changes no probability.
    """
    weight = network.lm_head.weight.detach().float()
    network.lm_head.weight = torch.nn.Parameter((weight - weight.mean(0)).to(network.dtype))
