"""Where the lab keeps things, and writes that survive an interruption."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
WORK = ROOT / "lab" / "work"
TEXT = ROOT / "lab" / "text"


@contextmanager
def atomic(path: Path) -> Iterator[Path]:
    """Gives a path to write; it becomes `path` only if the block finishes."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(path.name + ".partial")
    yield partial
    partial.replace(path)
