"""Finds what the prompts of a batch share, so that a common opening is computed once."""

from collections.abc import Sequence
from dataclasses import dataclass


@dataclass(frozen=True)
class PrefixTree:
    """One node for each distinct prefix. `paths[p][i]` is the node of prompt p's token i."""

    tokens: list[int]
    positions: list[int]
    first_prompts: list[int]
    paths: list[list[int]]


def prefix_tree(prompts: Sequence[Sequence[int]]) -> PrefixTree:
    tree = PrefixTree([], [], [], [])
    children: dict[tuple[int, int], int] = {}
    for number, prompt in enumerate(prompts):
        node = -1
        path = []
        for position, token in enumerate(prompt):
            node = children.setdefault((node, token), len(children))
            if node == len(tree.tokens):
                tree.tokens.append(token)
                tree.positions.append(position)
                tree.first_prompts.append(number)
            path.append(node)
        tree.paths.append(path)
    return tree
