"""The retriever of the RAG instances: TF-IDF over the prose of Python's documentation."""

import math
import re
from collections import defaultdict
from collections.abc import Sequence

_PASSAGE_WORDS = 20


class Retriever:
    def __init__(self, texts: Sequence[str]) -> None:
        self._passages = [" ".join(text.split()[:_PASSAGE_WORDS]) for text in texts]
        self._holders: dict[str, list[int]] = defaultdict(list)
        for number, passage in enumerate(self._passages):
            for word in _words(passage):
                self._holders[word].append(number)

    def augment(self, query: str) -> str:
        """Puts the passage that shares the rarest words before the query, if any shares one."""
        scores: dict[int, float] = defaultdict(float)
        for word in _words(query):
            holders = self._holders.get(word, [])
            for number in holders:
                scores[number] += math.log(len(self._passages) / len(holders))
        if not scores:
            return query
        return f"Context: {self._passages[max(scores, key=scores.__getitem__)]}\n\n{query}"


def _words(text: str) -> list[str]:
    return sorted(set(re.findall(r"[a-z]{3,}", text.lower())))
