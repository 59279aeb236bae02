"""Records an instance's replies to a query set."""

import logging
import time
import zlib
from collections import Counter
from pathlib import Path

from lab.instance import Instance
from lab.prompting import prompts
from lab.queries import Protocol, Query
from lab.store import ReplyStore
from lab.workshop import obtain

log = logging.getLogger(__name__)


def record(instance: Instance, protocol: Protocol, queries: list[Query], work: Path) -> bool:
    """Generates whatever the store lacks, and tells whether it lacked anything."""
    store = ReplyStore(work, instance, protocol)
    missing = store.missing(queries)
    if not missing:
        return False
    model = obtain(instance.release, work)
    started = time.process_time()
    counts = set(Counter(prompt for prompt, _ in missing).values())
    repeats = counts.pop() if len(counts) == 1 else 1
    texts = prompts(instance.deployment, model, [query for query, _ in missing[::repeats]], work)
    seed = zlib.crc32(repr((instance.name, missing)).encode())
    answers = model.generate(texts, repeats, instance.deployment.sampling(protocol.sampling), seed)
    replies = [(reply.text, reply.tokens) for answer in answers for reply in answer]
    store.add(dict(zip(missing, replies, strict=True)))
    log.info("%s: %d replies, %.0f s", instance.name, len(replies), time.process_time() - started)
    return True
