"""What a student who copies may do to the code. Each keeps it right."""

from __future__ import annotations

import ast
from collections.abc import Callable
from random import Random

from honest_answers import Quirks

_MIRRORED = {ast.Lt: ast.Gt, ast.Gt: ast.Lt, ast.LtE: ast.GtE, ast.GtE: ast.LtE}


def renamed(source: str, rng: Random) -> str:
    """With other names for the variables, and other comments, docstrings and layout."""
    tree = ast.parse(source)
    nodes = list(ast.walk(tree))
    own = {n.id for n in nodes if isinstance(n, ast.Name) and isinstance(n.ctx, ast.Store)}
    own |= {n.arg for n in nodes if isinstance(n, ast.arg)}
    own |= {n.name for n in nodes if isinstance(n, ast.MatchAs) and n.name}
    numbers = rng.sample(range(1000), len(own))
    names = {old: f"my{number}" for old, number in zip(sorted(own), numbers, strict=True)}
    for node in nodes:
        field = {ast.Name: "id", ast.arg: "arg", ast.MatchAs: "name"}.get(type(node))
        if field and getattr(node, field) in names:
            setattr(node, field, names[getattr(node, field)])
        if isinstance(node, ast.FunctionDef) and ast.get_docstring(node):
            del node.body[0]
    return ast.unparse(tree).replace(":\n", ":  # all my own\n\n") + "\n"


def turned(source: str, rng: Random) -> str:
    """Renamed, with an output for debugging, and with one comparison turned round."""
    tree = ast.parse(source)
    tests = (n.test for n in ast.walk(tree) if isinstance(n, (ast.If, ast.IfExp, ast.While)))
    turnable = [
        test
        for test in tests
        if isinstance(test, ast.Compare) and len(test.ops) == 1
        if not isinstance(test.ops[0], (ast.In, ast.NotIn))
    ]
    if turnable:
        test = rng.choice(turnable)
        kind = type(test.ops[0])
        test.left, test.comparators = test.comparators[0], [test.left]
        test.ops = [_MIRRORED.get(kind, kind)()]
    function = [node for node in tree.body if isinstance(node, ast.FunctionDef)][-1]
    function.body.insert(1 if ast.get_docstring(function) else 0, ast.parse("print()").body[0])
    return renamed(ast.unparse(tree), rng)


def reworked(source: str, rng: Random) -> str:
    """Renamed, with about one statement in eight written in another way."""
    tree = ast.parse(source)
    Quirks(rng, 1 / 8).visit(tree)
    return renamed(ast.unparse(tree), rng)


DISGUISES: dict[str, Callable[[str, Random], str]] = {
    "verbatim": lambda source, _: source,
    "renamed": renamed,
    "turned": turned,
    "reworked": reworked,
}
