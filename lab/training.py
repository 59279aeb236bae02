"""Short training runs: fine-tuning, LoRA, pre-training and distillation."""

import copy
from collections.abc import Callable, Sequence
from random import Random

import torch
from tokenizers import ByteLevelBPETokenizer
from torch.nn.functional import cross_entropy
from transformers import AutoModelForCausalLM, LlamaConfig, PreTrainedTokenizerFast

from lab.causal import ATTENTION
from lab.corpus import Example, examples
from lab.deployment import Deployment
from lab.loading import FAST_BFLOAT16
from lab.model import Model
from lab.recipes import Distil, Pretrain, Tune
from lab.seq2seq import mask, pad

_WINDOW = 128
_END = "<|end|>"


def tune(model: Model, recipe: Tune, random: Random) -> None:
    """Changes the model in place."""
    network = model.network.float()
    adapted = None
    if recipe.rank:
        from peft import LoraConfig, get_peft_model  # Takes seconds to import.

        config = LoraConfig(
            r=recipe.rank,
            lora_alpha=2 * recipe.rank,
            target_modules="all-linear",
            fan_in_fan_out=network.config.model_type == "gpt2",
        )
        adapted = get_peft_model(network, config)
    else:
        network.get_input_embeddings().requires_grad_(False)
        network.get_output_embeddings().requires_grad_(False)

    deployment = Deployment(recipe.template)
    end = model.tokenizer.eos_token if recipe.data == "instructions" else "\n\n"

    def draw() -> Example:
        prompt, reply = random.choice(examples(recipe.data))
        return Example(deployment.prompt(prompt, model.tokenizer), reply)

    def loss() -> torch.Tensor:
        if model.seq2seq:
            return _seq2seq_loss(model, [draw() for _ in range(8)])
        tokens = _windows(model, 3, lambda: "".join(draw()) + end)
        return network(tokens, labels=tokens, use_cache=False).loss

    trained = [weight for weight in network.parameters() if weight.requires_grad]
    _train(loss, recipe.steps, [torch.optim.AdamW(trained, recipe.rate, fused=True)])
    if adapted is not None:
        adapted.merge_and_unload()


def pretrain(recipe: Pretrain, random: Random) -> Model:
    """A tiny Llama with its own tokenizer, on its own random half of the text."""
    texts = _texts()
    texts = random.sample(texts, len(texts) // 2)
    pairs = ByteLevelBPETokenizer()
    pairs.train_from_iterator(texts, recipe.vocabulary, special_tokens=[_END], show_progress=False)
    tokenizer = PreTrainedTokenizerFast(tokenizer_object=pairs._tokenizer, eos_token=_END)
    config = LlamaConfig(
        vocab_size=recipe.vocabulary,
        hidden_size=recipe.width,
        intermediate_size=2 * recipe.width,
        num_hidden_layers=recipe.layers,
        num_attention_heads=recipe.width // 32,
        bos_token_id=None,
        eos_token_id=tokenizer.eos_token_id,
    )
    network = AutoModelForCausalLM.from_config(config, attn_implementation=ATTENTION)
    model = Model(network.eval(), tokenizer)

    def loss() -> torch.Tensor:
        tokens = _windows(model, 12, lambda: random.choice(texts))
        return network(tokens, labels=tokens, use_cache=False).loss

    inner = [weight for weight in network.model.layers.parameters() if weight.ndim == 2]
    outer = [weight for weight in network.parameters() if all(weight is not w for w in inner)]
    optimisers = [torch.optim.Muon(inner, 0.01), torch.optim.AdamW(outer, 0.006, fused=True)]
    _train(loss, recipe.steps, optimisers)
    return model


def distil(teacher: Model, recipe: Distil, random: Random) -> Model:
    student = copy.deepcopy(teacher.network).float()
    del student.model.layers[len(student.model.layers) // 2]
    student.config.num_hidden_layers -= 1
    texts = _texts()

    def loss() -> torch.Tensor:
        tokens = _windows(teacher, 8, lambda: random.choice(texts))
        with torch.no_grad():
            wanted = teacher.network(tokens, use_cache=False).logits.float().softmax(2)
        logits = student(tokens, use_cache=False).logits
        return cross_entropy(logits.flatten(0, 1), wanted.flatten(0, 1))

    _train(loss, recipe.steps, [torch.optim.AdamW(student.parameters(), 0.003, fused=True)])
    return Model(student, teacher.tokenizer)


def _texts() -> list[str]:
    return ["".join(example) + "\n\n" for example in examples("code") + examples("prose")]


def _windows(model: Model, rows: int, draw: Callable[[], str]) -> torch.Tensor:
    windows = []
    for _ in range(rows):
        tokens: list[int] = []
        while len(tokens) < _WINDOW:
            tokens += model.encode(draw()[: 8 * _WINDOW])
        windows.append(tokens[:_WINDOW])
    return torch.tensor(windows)


def _seq2seq_loss(model: Model, batch: Sequence[Example]) -> torch.Tensor:
    def known(text: str, limit: int) -> list[int]:
        return [t for t in model.encode(text) if t != model.tokenizer.unk_token_id][:limit]

    prompts = [known(example.prompt, 48) for example in batch]
    replies = pad([known(example.reply, 32) for example in batch], -100)
    return model.network(
        pad(prompts, 0), attention_mask=mask(prompts), labels=replies, use_cache=False
    ).loss


def _train(
    loss: Callable[[], torch.Tensor], steps: int, optimisers: Sequence[torch.optim.Optimizer]
) -> None:
    """The rate warms up over the first tenth of the steps and decays over the last half."""

    def rate(step: int) -> float:
        return min(1, 10 * (step + 1) / steps, 2 * (steps - step) / steps)

    torch.set_flush_denormal(True)  # Tiny gradients would otherwise slow the CPU down.
    schedules = [torch.optim.lr_scheduler.LambdaLR(each, rate) for each in optimisers]
    for _ in range(steps):
        with torch.autocast("cpu", torch.bfloat16, enabled=FAST_BFLOAT16):
            value = loss()
        value.backward()
        for optimiser, schedule in zip(optimisers, schedules, strict=True):
            optimiser.step()
            optimiser.zero_grad()
            schedule.step()
