import pytest

from lab.files import TEXT


@pytest.fixture(scope="session", params=["gpt2", "gpt_neox", "llama"])
def model_folder(request, tmp_path_factory):
    """A model of each decoder-only architecture, with random weights."""
    torch = pytest.importorskip("torch")
    from tokenizers import ByteLevelBPETokenizer
    from transformers import AutoConfig, AutoModelForCausalLM, PreTrainedTokenizerFast

    pairs = ByteLevelBPETokenizer()
    texts = [(TEXT / "questions.txt").read_text(encoding="utf-8"), " x 482" * 500]
    pairs.train_from_iterator(texts, 600, special_tokens=["<|end|>"], show_progress=False)
    torch.manual_seed(0)
    config = AutoConfig.for_model(
        request.param,
        vocab_size=640,
        hidden_size=32,
        intermediate_size=64,
        num_hidden_layers=2,
        num_attention_heads=2,
        initializer_range=0.3,
        bos_token_id=0,
        eos_token_id=0,
    )
    folder = tmp_path_factory.mktemp(request.param)
    AutoModelForCausalLM.from_config(config).save_pretrained(folder)
    tokenizer = PreTrainedTokenizerFast(tokenizer_object=pairs._tokenizer, eos_token="<|end|>")
    tokenizer.save_pretrained(folder)
    return folder
