"""How long the command takes to start, to answer and to stop."""

import os
import subprocess
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from statistics import median

from lab.speed import java
from lab.speed.endpoint import Endpoint
from lab.speed.product import Product
from lab.speed.settings import Settings, print_table


class _Times:
    def __init__(self) -> None:
        self.wall: defaultdict[str, list[float]] = defaultdict(list)
        self.cpu: defaultdict[str, list[float]] = defaultdict(list)

    @contextmanager
    def of_process(self, name: str) -> Iterator[None]:
        before = os.times()
        yield
        after = os.times()
        self.wall[name].append(after.elapsed - before.elapsed)
        self.cpu[name].append(sum(after[2:4]) - sum(before[2:4]))

    def row(self, name: str) -> list[str]:
        cpu = f"{median(self.cpu[name]):.2f} s" if self.cpu[name] else ""
        return [name, f"{median(self.wall[name]):.2f} s", cpu, str(len(self.wall[name]))]


def run(settings: Settings) -> None:
    times = _Times()
    with tempfile.TemporaryDirectory() as home:
        product = Product(Path(home))
        for folder in ("new", "used"):
            with Endpoint(settings.replies) as endpoint:
                started = time.monotonic()
                with times.of_process(
                    f"a whole `audit` of instant endpoints, {folder} data folder"
                ):
                    product.run(
                        *("audit", "--json", "--source", endpoint.url, "--source-model", "0"),
                        *("--suspect", endpoint.url, "--suspect-model", "20"),
                    )
                times.wall[f"its first query, {folder}"].append(endpoint.arrivals[0] - started)

        with product.serving() as (console, server):
            for _ in range(settings.rounds):
                for words in ("--help", "queries", "audits list --server URL"):
                    with times.of_process(f"`{words}`"):
                        product.run(*words.replace("URL", console.url).split())
                with times.of_process("`java -version`, for scale"):
                    subprocess.run([java.JAVA, "-version"], capture_output=True, check=True)
            started = time.monotonic()
            server.terminate()
            server.wait()
            times.wall["stopping `serve`"].append(time.monotonic() - started)

    print_table(["command", "time", "CPU", "runs"], [times.row(name) for name in times.wall])
