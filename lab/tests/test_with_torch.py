import json
from dataclasses import replace
from random import Random

import pytest

torch = pytest.importorskip("torch")

from transformers import AutoModelForCausalLM

from lab import benchmark, llmmap, loading
from lab.catalogue import INSTANCES
from lab.deployment import Deployment
from lab.folder import write_folder
from lab.queries import parse
from lab.sampling import Sampling
from lab.trap.search import Effort, Search
from lab.trap.sheet import INSTRUCTION, allowed, read_sheet, write_sheet


@pytest.fixture
def model(model_folder, monkeypatch):
    monkeypatch.setattr(loading, "FAST_BFLOAT16", False)
    return loading.load(str(model_folder))


def test_our_decoder_writes_what_the_library_does(model, model_folder):
    library = AutoModelForCausalLM.from_pretrained(model_folder)
    prompts = ["What is the", "What is a good name for", "Why"]
    replies = model.generate(prompts, 1, Sampling(6, temperature=0), 0)
    for prompt, (reply,) in zip(prompts, replies, strict=True):
        tokens = torch.tensor([model.encode(prompt)])
        written = library.generate(tokens, max_new_tokens=6, do_sample=False)[0, tokens.shape[1] :]
        assert reply.text == model.tokenizer.decode(written, skip_special_tokens=True)


@pytest.mark.parametrize("model_folder", ["gpt2"], indirect=True)
def test_a_suffix_forces_its_number_when_read_back_from_the_sheet(model, tmp_path):
    search = Search(model, Deployment(), Effort(40, 128, 128, 8, enough=0.3))
    write_sheet(tmp_path / "sheet.csv", [search.force(482, Random(0)).trap])
    (trap,) = read_sheet(tmp_path / "sheet.csv")
    assert allowed(trap.question.removeprefix(INSTRUCTION))

    ((reply,),) = model.generate([trap.question], 1, Sampling(2, temperature=0), 0)
    assert trap.caught(reply.text)


def test_a_search_raises_the_probability_that_the_text_really_has(model):
    before, found = (
        Search(model, Deployment(), Effort(steps, 32, 32, 8)).force(482, Random(0))
        for steps in (0, 8)
    )
    assert found.probability > 2 * before.probability

    tokens = torch.tensor([model.encode(found.trap.question + " 482")])
    chances = model.network(tokens, use_cache=False).logits[0].softmax(1)
    digits = model.tokenizer.convert_tokens_to_ids([*"0123456789", "48", "82", "482"])
    ends = 1 - chances[-1, [d for d in digits if d is not None]].sum()
    assert found.probability == pytest.approx(float(chances[-2, tokens[0, -1]] * ends), rel=0.02)


def four_kins():
    instances = [i for i in INSTANCES.values() if i.lineage.startswith("tiny")]
    torch.manual_seed(0)
    styles = {i.lineage: torch.randn(3, 1, 16) for i in instances}
    return instances, {
        i.name: (styles[i.lineage] + torch.randn(3, 2, 16) / 4) / 4 for i in instances
    }


def test_llmmap_ranks_relatives_first_without_training_on_the_tested_kins(monkeypatch):
    monkeypatch.setattr(llmmap, "_STEPS", 5)
    instances, replies = four_kins()
    scores = llmmap.pair_scores(instances, replies)
    assert scores["tiny-a", "tiny-a-code"] > scores["tiny-a", "tiny-b"]

    changed = llmmap.pair_scores(instances, replies | {"tiny-a-system": -replies["tiny-a-system"]})
    for names in [("tiny-a", "tiny-a-code"), ("tiny-a", "tiny-b")]:
        assert changed[names] == scores[names]
    assert changed["tiny-b", "tiny-c"] != scores["tiny-b", "tiny-c"]


def test_recording_some_models_keeps_the_others_unless_the_queries_changed(tmp_path):
    queries = parse(json.dumps({"queries": [{"group": 0, "variant": 0, "text": "a"}]}), "")
    names = ["gpt2", "distilgpt2"]
    models = [{"model": name, "perplexity": "8.9"} for name in names]
    write_folder(tmp_path, queries.printed, models, [{"model": name} for name in names])
    assert benchmark.kept(tmp_path, queries, {"gpt2"}) == (
        {"distilgpt2": "8.9"},
        [{"model": "distilgpt2"}],
    )
    other = replace(queries, queries=[])
    assert benchmark.kept(tmp_path, other, set(names)) == ({}, [])
    with pytest.raises(SystemExit, match="other queries"):
        benchmark.kept(tmp_path, other, {"gpt2"})
