"""Audits on a running stack, against the time that their endpoints need."""

import math
import tempfile
from pathlib import Path
from statistics import median

from lab.speed.endpoint import IN_FLIGHT, Endpoint
from lab.speed.product import Console, Product
from lab.speed.settings import Settings, print_table

REPLY_SECONDS = 2.0
CACHED_RUNS = 7
LIBRARY_SIZES = (5, 20)


def run(settings: Settings) -> None:
    method: dict[str, object] = {"preset": settings.preset}
    with (
        tempfile.TemporaryDirectory() as home,
        Product(Path(home)).serving() as (console, _),
        Endpoint(settings.replies) as quick,
    ):
        # A running stack has done an audit before. Its replies are others than those timed.
        console.audit({"source": quick.target(100), "suspect": quick.target(120), "method": method})
        header = [f"preset {settings.preset}", "time", "notes"]
        print_table(header, _audits(console, settings, method))
        print_table(header, _scans(console, quick, method))


def _audits(console: Console, settings: Settings, method: dict[str, object]) -> list[list[str]]:
    with (
        Endpoint(settings.replies, REPLY_SECONDS) as source,
        Endpoint(settings.replies, REPLY_SECONDS) as suspect,
    ):
        request: dict[str, object] = {
            "source": source.target(0),
            "suspect": suspect.target(20),
            "method": method,
        }
        at_start = console.texts_embedded()
        first, verdict = console.audit(request)
        sent, embedded = len(source.arrivals) + len(suspect.arrivals), console.texts_embedded()
        cached = [console.audit(request)[0] for _ in range(CACHED_RUNS)]
        resent = len(source.arrivals) + len(suspect.arrivals) - sent

    minimum = math.ceil(sent / 2 / IN_FLIGHT) * REPLY_SECONDS
    in_flight = max(source.most_in_flight, suspect.most_in_flight)
    return [
        [
            "first audit",
            f"{first:.2f} s",
            f"{first / minimum:.3f} times the minimum of {minimum:.0f} s; {sent} requests, at most "
            f"{in_flight} in flight each; {embedded - at_start} texts embedded; "
            f"{verdict['outcome']}",
        ],
        [
            "the same again",
            f"{median(cached):.2f} s",
            f"slowest of {CACHED_RUNS}: {max(cached):.2f} s; {resent} requests; "
            f"{console.texts_embedded() - embedded} texts embedded",
        ],
    ]


def _scans(console: Console, quick: Endpoint, method: dict[str, object]) -> list[list[str]]:
    rows = []
    for saved, size in zip((0, *LIBRARY_SIZES), LIBRARY_SIZES, strict=False):
        for model in range(saved, size):
            source = quick.target(100 + model) | {"saveAs": f"model-{model}"}
            console.audit({"source": source, "method": method})
        request: dict[str, object] = {
            "kind": "scan",
            "suspect": quick.target(100),
            "method": method,
        }
        scans = [console.audit(request) for _ in range(3)]
        seconds = median(seconds for seconds, _ in scans)
        rows.append([f"scan of {scans[0][1]['compared']}", f"{seconds:.2f} s", "read from Redis"])
    return rows
