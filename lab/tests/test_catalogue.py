import csv
import gzip
import json
from collections import Counter

import pytest

from lab.catalogue import INSTANCES, RELEASES
from lab.files import ROOT
from lab.instance import Technique
from lab.queries import PROTOCOLS, query_set

RECORDED = sorted(path.parent for path in (ROOT / "benchmark").glob("*/queries.json"))


def test_covers_every_technique_and_both_attacks():
    deployments = [instance.deployment for instance in INSTANCES.values()]
    assert {instance.technique for instance in INSTANCES.values()} == set(Technique)
    assert {d.logit_noise for d in deployments} == {0, 0.05, 0.10, 0.15}
    assert any(d.paraphrases for d in deployments)


def test_no_two_instances_are_the_same():
    assert len({(i.release, i.deployment) for i in INSTANCES.values()}) == len(INSTANCES) >= 60


def test_every_release_descends_from_its_lineage():
    for instance in INSTANCES.values():
        release = RELEASES[instance.release]
        while release.parent:
            release = RELEASES[release.parent]
        assert release.name == instance.lineage


def test_a_makers_sizes_and_generations_are_kin_and_not_relatives():
    small, large, older = (INSTANCES[n] for n in ("smollm2-135m", "smollm2-360m", "smollm-135m"))
    assert small.kin == large.kin == older.kin != INSTANCES["pythia-70m"].kin
    assert len({small.lineage, large.lineage, older.lineage}) == 3
    assert INSTANCES["smollm2-360m-instruct"].lineage == large.lineage


def test_only_what_we_left_alone_is_published():
    names = ["distilgpt2", "smollm-135m-instruct", "distilgpt2-system", "gpt2-int8", "tiny-a"]
    assert [INSTANCES[name].published for name in names] == [True, True, False, False, False]


def test_the_first_turn_reaches_every_lineage():
    lineages = [instance.lineage for instance in INSTANCES.values()]
    assert set(lineages[: len(set(lineages))]) == set(lineages)


@pytest.mark.parametrize("folder", RECORDED, ids=lambda folder: folder.name)
def test_the_recordings_are_those_of_the_catalogue(folder):
    with (folder / "models.csv").open(encoding="utf-8") as file:
        models = {row["model"]: (row["lineage"], row["release"]) for row in csv.DictReader(file)}
    assert models == {i.name: (i.lineage, i.release) for i in INSTANCES.values()}

    queries = query_set(folder.name, folder / "queries.json").queries
    with gzip.open(folder / "responses.jsonl.gz", "rt", encoding="utf-8") as file:
        counts = Counter((row["model"], row["prompt"]) for row in map(json.loads, file))
    samples = PROTOCOLS[folder.name].samples
    assert counts == {(model, q.text): samples(q) for model in models for q in queries}
