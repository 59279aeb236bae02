"""Gets pair scores from `./zeroprint evaluate`, so that the tables show what audits compute."""

import subprocess
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from lab.files import ROOT
from lab.pairs import Scores, read_scores

_SCORERS = ("jacobian", "met", "sef")


@cache
def evaluate(folder: Path, *options: str) -> dict[str, Scores]:
    """By scorer, without a panel, as in the paper."""
    with TemporaryDirectory() as temporary:
        pairs = Path(temporary) / "pairs.csv"
        command = [str(ROOT / "zeroprint"), "evaluate", str(folder), *options]
        command += ["--scorer", ",".join(_SCORERS), "--pairs", str(pairs)]
        status = subprocess.run(command, stdout=subprocess.DEVNULL, check=False).returncode
        if status:
            raise SystemExit(f"`{' '.join(command)}` ended with status {status}")
        return {scorer: read_scores(pairs, scorer) for scorer in _SCORERS}
