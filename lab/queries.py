"""Query sets, as `./zeroprint queries --json` prints them, and the protocols that use them."""

import json
import subprocess
from dataclasses import dataclass
from pathlib import Path

from lab.files import ROOT, TEXT
from lab.sampling import Sampling


@dataclass(frozen=True)
class Query:
    group: int
    variant: int
    text: str


@dataclass(frozen=True)
class QuerySet:
    printed: str
    queries: list[Query]


@dataclass(frozen=True)
class Protocol:
    """The base queries of the first `rechecked` groups get one more reply than the rest."""

    options: tuple[str, ...]
    sampling: Sampling
    repeats: int
    rechecked: int = 0

    def samples(self, query: Query) -> int:
        return self.repeats + (query.variant == 0 and query.group < self.rechecked)


_GREEDY = Sampling(16, temperature=0, top_p=0.9, top_k=50)
PROTOCOLS = {
    "wide": Protocol(("--preset", "wide"), _GREEDY, 1, rechecked=8),
    "paper": Protocol(("--preset", "paper"), Sampling(48, 0.7, top_p=0.9, top_k=50), 20),
}
TRAP = Protocol((), Sampling(8, temperature=0), 1)
# The second reply to each probe is only trained on.
LLMMAP = Protocol((), Sampling(32, 0.7, top_p=0.9, top_k=50), 2)


def llmmap_probes() -> list[Query]:
    lines = (TEXT / "probes.txt").read_text(encoding="utf-8").splitlines()
    return [Query(group, 0, line) for group, line in enumerate(lines)]


def parse(printed: str, origin: str) -> QuerySet:
    try:
        rows = json.loads(printed)["queries"]
        return QuerySet(printed, [Query(r["group"], r["variant"], r["text"]) for r in rows])
    except (ValueError, KeyError, TypeError) as error:
        raise SystemExit(f"{origin} is not a query set: {error!r}") from error


def query_set(protocol: str, file: Path | None) -> QuerySet:
    """From the file if one is named, and otherwise from the product."""
    if file is not None:
        try:
            return parse(file.read_text(encoding="utf-8-sig"), str(file))
        except OSError as error:
            raise SystemExit(f"cannot read {file}: {error.strerror}") from error
    command = ["./zeroprint", "queries", *PROTOCOLS[protocol].options, "--json"]
    run = subprocess.run(command, cwd=ROOT, stdout=subprocess.PIPE, encoding="utf-8", check=False)
    if run.returncode:
        raise SystemExit(f"`{' '.join(command)}` ended with status {run.returncode}")
    return parse(run.stdout, " ".join(command))
