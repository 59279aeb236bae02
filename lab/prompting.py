"""Turns the queries sent to an instance into what its model reads."""

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from threading import Lock

from lab.catalogue import PARAPHRASER
from lab.corpus import paragraphs
from lab.deployment import Deployment
from lab.files import atomic
from lab.model import Model
from lab.retrieval import Retriever
from lab.sampling import Sampling
from lab.workshop import obtain

_PARAPHRASING = Lock()


def prompts(deployment: Deployment, model: Model, queries: Sequence[str], work: Path) -> list[str]:
    if deployment.paraphrases:
        with _PARAPHRASING:
            queries = _paraphrase(queries, work)
    if deployment.retrieves:
        queries = [_retriever().augment(query) for query in queries]
    return [deployment.prompt(query, model.tokenizer) for query in queries]


@cache
def _retriever() -> Retriever:
    return Retriever(paragraphs())


def _paraphrase(queries: Sequence[str], work: Path) -> list[str]:
    """Paraphrases are greedy, so each is made once and kept."""
    path = work / "paraphrases.json"
    known: dict[str, str] = json.loads(path.read_text(encoding="utf-8")) if path.exists() else {}
    new = sorted(set(queries) - set(known))
    if new:
        asked = [f"Write a paraphrase of this text: {query}" for query in new]
        replies = obtain(PARAPHRASER, work).generate(asked, 1, Sampling(48, temperature=0), 0)
        known |= {q: r.text.strip() or q for q, (r,) in zip(new, replies, strict=True)}
        with atomic(path) as partial:
            partial.write_text(json.dumps(known), encoding="utf-8")
    return [known[query] for query in queries]
