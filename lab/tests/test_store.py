from dataclasses import replace

from lab.catalogue import INSTANCES
from lab.deployment import Deployment
from lab.queries import PROTOCOLS, Query
from lab.store import ReplyStore

GPT2 = INSTANCES["gpt2"]
QUERIES = [Query(0, 0, "a"), Query(0, 1, "b"), Query(8, 0, "c")]


def test_only_the_first_base_queries_are_asked_twice(tmp_path):
    missing = ReplyStore(tmp_path, GPT2, PROTOCOLS["wide"]).missing(QUERIES)
    assert missing == [("a", 0), ("a", 1), ("b", 0), ("c", 0)]


def test_a_later_run_reuses_finished_replies(tmp_path):
    ReplyStore(tmp_path, GPT2, PROTOCOLS["wide"]).add({("a", 0): ("x", 1), ("a", 1): ("", 0)})
    later = ReplyStore(tmp_path, GPT2, PROTOCOLS["wide"])
    assert later.missing(QUERIES) == [("b", 0), ("c", 0)]
    assert [(row["text"], row["tokens"]) for row in later.rows(QUERIES[:1])] == [("x", 1), ("", 0)]


def test_other_settings_reuse_nothing(tmp_path):
    ReplyStore(tmp_path, GPT2, PROTOCOLS["wide"]).add({("b", 0): ("x", 1)})
    changed = replace(GPT2, deployment=Deployment(system="Be brief."))
    assert ("b", 0) in ReplyStore(tmp_path, GPT2, PROTOCOLS["paper"]).missing(QUERIES)
    assert ("b", 0) in ReplyStore(tmp_path, changed, PROTOCOLS["wide"]).missing(QUERIES)
