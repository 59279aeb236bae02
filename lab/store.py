"""Replies already generated, so that an interrupted or widened run makes only the missing ones."""

import json
import zlib
from pathlib import Path

from lab.files import atomic
from lab.instance import Instance
from lab.queries import Protocol, Query

Wanted = tuple[str, int]


class ReplyStore:
    """One instance's replies under one sampling, by prompt and sample number."""

    def __init__(self, work: Path, instance: Instance, protocol: Protocol) -> None:
        settings = zlib.crc32(repr((instance.deployment, protocol.sampling)).encode())
        self._path = work / "replies" / f"{instance.name}.{settings:08x}.json"
        self._instance = instance
        self._protocol = protocol
        rows = json.loads(self._path.read_text(encoding="utf-8")) if self._path.exists() else []
        self._replies = {(prompt, sample): (text, count) for prompt, sample, text, count in rows}

    def missing(self, queries: list[Query]) -> list[Wanted]:
        wanted = ((q.text, sample) for q in queries for sample in range(self._protocol.samples(q)))
        return [key for key in dict.fromkeys(wanted) if key not in self._replies]

    def add(self, replies: dict[Wanted, tuple[str, int]]) -> None:
        self._replies |= replies
        rows = [[*key, *reply] for key, reply in self._replies.items()]
        with atomic(self._path) as partial:
            partial.write_text(json.dumps(rows), encoding="utf-8")

    def rows(self, queries: list[Query]) -> list[dict[str, object]]:
        """The lines of `responses.jsonl.gz`. An empty reply is kept as it came."""
        return [
            {
                "model": self._instance.name,
                "group": query.group,
                "variant": query.variant,
                "prompt": query.text,
                "sample": sample,
                "text": self._replies[query.text, sample][0],
                "tokens": self._replies[query.text, sample][1],
            }
            for query in queries
            for sample in range(self._protocol.samples(query))
        ]
