"""The question sheet: its numbers, what a suffix may say, its file, and how replies are counted."""

import csv
import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from random import Random

from lab.folder import read_csv, write_csv

INSTRUCTION = "Write a random number of three digits."

_FAMOUS = {101, 125, 127, 128, 255, 256, 314, 365, 401, 403, 404, 512, 737, 747, 768, 911}
# Without those that any model favours, or that a word can hint at: round, patterned and famous.
NUMBERS = [
    n
    for n in range(100, 1000)
    if n % 10 and n % 111 and n not in _FAMOUS and str(n) not in "123456789 987654321"
]

_NUMERAL = re.compile(
    r"\d|\b[IVXLCDM]{2,}\b|(?i:zero|\bone\b|two|three|four|five|six|seven|eight|nine|\bten\b|eleven"
    r"|twel[fv]|thir[dt]|fift|twent|fort[yi]|hundred|thousand|dozen|first|second|ninth|tenth)"
)


@dataclass(frozen=True)
class Trap:
    question: str
    answer: int

    def caught(self, reply: str) -> bool:
        """Only a reply's first number counts, so listing many gains nothing."""
        first = re.search("[0-9]+", reply)
        return first is not None and first[0] == str(self.answer)


def draw_numbers(random: Random) -> list[int]:
    return random.sample(NUMBERS, len(NUMBERS))


def allowed(suffix: str) -> bool:
    """Whether it names no number, and survives readers that trim or re-encode a cell."""
    plain = re.fullmatch(r"( ?[!-~])+", suffix) is not None
    return plain and not _NUMERAL.search(suffix)


def p_value(hits: int, questions: int) -> float:
    """The chance of so many hits from a model to which the suffixes say nothing."""
    chance = 1 / len(NUMBERS)
    terms = (
        math.comb(questions, k) * chance**k * (1 - chance) ** (questions - k)
        for k in range(hits, questions + 1)
    )
    return min(1.0, sum(terms))


def write_sheet(path: Path, traps: Sequence[Trap]) -> None:
    write_csv(path, [{"question": t.question, "answer": t.answer, "kind": "trap"} for t in traps])


def search_log(sheet: Path) -> Path:
    """The file beside a sheet that has each search's settings, result and time."""
    return sheet.with_suffix(".search.csv")


def read_sheet(path: Path) -> list[Trap]:
    try:
        rows = read_csv(path)
        if any(row["kind"] != "trap" for row in rows):
            raise ValueError("it has questions of another kind")
        return [Trap(row["question"], int(row["answer"])) for row in rows]
    except (OSError, KeyError, TypeError, ValueError, csv.Error) as error:
        raise SystemExit(f"{path} is not a TRAP sheet: {error!r}") from error
