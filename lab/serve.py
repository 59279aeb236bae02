"""Serves instances of the benchmark through OpenAI's chat and completions APIs."""

import argparse
import contextlib
import secrets
from dataclasses import replace
from pathlib import Path

from lab.batcher import Batcher
from lab.catalogue import INSTANCES
from lab.endpoint import Endpoint
from lab.files import WORK
from lab.prompting import prompts
from lab.sampling import Reply, Sampling
from lab.wire import Request
from lab.workshop import obtain

_GATHER_SECONDS = 0.03


def main() -> None:
    parser = argparse.ArgumentParser(prog="python -m lab.serve", description=__doc__)
    parser.add_argument("models", nargs="+", choices=sorted(INSTANCES), metavar="MODEL")
    parser.add_argument("--port", type=int, default=8000, help="0 takes a free one")
    parser.add_argument("--work", type=Path, default=WORK, help="where weights are kept")
    options = parser.parse_args()
    models = {name: obtain(INSTANCES[name].release, options.work) for name in options.models}

    def run(key: tuple[str, Sampling], texts: list[str]) -> list[Reply]:
        name, sampling = key
        return [r for (r,) in models[name].generate(texts, 1, sampling, secrets.randbits(63))]

    batcher = Batcher(run, _GATHER_SECONDS)

    def answer(request: Request) -> Reply:
        model, deployment = models[request.model], INSTANCES[request.model].deployment
        system = "\n".join(filter(None, [deployment.system, request.system]))
        template = deployment.template if request.chat else "none"
        deployment = replace(deployment, system=system, template=template)
        (prompt,) = prompts(deployment, model, [request.query], options.work)
        model.fit(prompt)  # Refused here, a prompt that is too long fails no other request.
        return batcher.submit(
            (request.model, deployment.sampling(request.sampling)), prompt
        ).result()

    try:
        endpoint = Endpoint(options.port, list(models), answer)
    except (OSError, OverflowError) as error:
        raise SystemExit(f"cannot listen on port {options.port}: {error}") from error
    print(f"Serving {', '.join(models)} at http://127.0.0.1:{endpoint.server_port}/v1", flush=True)
    with endpoint, contextlib.suppress(KeyboardInterrupt):
        endpoint.serve_forever()


if __name__ == "__main__":
    main()
