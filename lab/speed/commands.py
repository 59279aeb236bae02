"""How long the command takes to start, to answer and to stop."""

import subprocess
import tempfile
import time
from collections import defaultdict
from pathlib import Path
from statistics import median

from lab.speed import java
from lab.speed.endpoint import Endpoint
from lab.speed.product import Product
from lab.speed.settings import Settings, print_table


def run(settings: Settings) -> None:
    times: defaultdict[str, list[float]] = defaultdict(list)
    with tempfile.TemporaryDirectory() as home:
        product = Product(Path(home))
        for folder in ("new", "used"):
            with Endpoint(settings.replies) as endpoint:
                started = time.monotonic()
                whole = product.seconds(
                    *("audit", "--json", "--source", endpoint.url, "--source-model", "0"),
                    *("--suspect", endpoint.url, "--suspect-model", "20"),
                )
                times[f"`audit` to its first query, {folder} data folder"].append(
                    endpoint.arrivals[0] - started
                )
                times[f"`audit` of instant endpoints in all, {folder} data folder"].append(whole)

        with product.serving() as (console, server):
            for _ in range(settings.rounds):
                for words in (["--help"], ["queries"]):
                    times[f"`{words[0]}`"].append(product.seconds(*words))
                times["`audits list --server`"].append(
                    product.seconds("audits", "list", "--server", console.url)
                )
                times["`java -version`, for scale"].append(_bare_jvm())
            started = time.monotonic()
            server.terminate()
            server.wait()
            times["stopping `serve`"].append(time.monotonic() - started)

    print_table(
        ["command", "time", "runs"],
        [[name, f"{median(runs):.2f} s", str(len(runs))] for name, runs in times.items()],
    )


def _bare_jvm() -> float:
    started = time.monotonic()
    subprocess.run([java.JAVA, "-version"], capture_output=True, check=True)
    return time.monotonic() - started
