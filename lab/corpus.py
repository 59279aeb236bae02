"""Training text, taken from the standard library of the running Python."""

import ast
import sysconfig
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from pydoc_data.topics import topics
from typing import NamedTuple

from lab.recipes import Data


class Example(NamedTuple):
    prompt: str
    reply: str


class _Function(NamedTuple):
    header: str
    body: str
    docstring: str


@cache
def examples(data: Data) -> list[Example]:
    if data == "code":
        return [Example(f.header + "\n", f.body) for f in _functions()]
    if data == "prose":
        return [_halves(text) for text in paragraphs()]
    return [example for f in _functions() for example in _instructions(f)]


@cache
def paragraphs() -> list[str]:
    """The running text of the language reference and of docstrings."""
    texts = [*topics.values(), *(f.docstring for f in _functions())]
    found = (" ".join(part.split()) for text in texts for part in text.split("\n\n"))
    return sorted({text for text in found if len(text.split()) >= 16 and _is_prose(text)})


def _is_prose(text: str) -> bool:
    return text[0].isupper() and sum(c.isalpha() or c == " " for c in text) > 0.92 * len(text)


def _halves(text: str) -> Example:
    words = text.split()
    cut = min(len(words) // 2, 24)
    return Example(" ".join(words[:cut]), " " + " ".join(words[cut:]))


def _instructions(function: _Function) -> Iterator[Example]:
    summary = " ".join(function.docstring.split("\n\n")[0].split())
    code = function.header + "\n" + function.body.split('"""')[-1].lstrip("\n")
    if 4 <= len(summary.split()) <= 25 and len(code) <= 240:
        yield Example(f"Write a Python function. {summary}", code)
        yield Example(f"What does this code do? {code}", summary)


@cache
def _functions() -> list[_Function]:
    functions = []
    for path in sorted(Path(sysconfig.get_path("stdlib")).glob("[a-z]*.py")):
        source = path.read_text(encoding="utf-8")
        lines = source.split("\n")
        for node in ast.walk(ast.parse(source)):
            if isinstance(node, ast.FunctionDef) and node.body[0].lineno > node.lineno:
                own = [line[node.col_offset :] for line in lines[node.lineno - 1 : node.end_lineno]]
                cut = node.body[0].lineno - node.lineno
                header, body = "\n".join(own[:cut]), "\n".join(own[cut:])
                functions.append(_Function(header, body, ast.get_docstring(node) or ""))
    return functions
