"""Small changes to one line of a student's code, which they should be able to reason about."""

from __future__ import annotations

import ast
from collections.abc import Iterator
from typing import NamedTuple

from .listing import Listing

_COMPARISONS: dict[type[ast.cmpop], type[ast.cmpop]] = {
    ast.Lt: ast.LtE,
    ast.Gt: ast.GtE,
    ast.Eq: ast.NotEq,
    ast.Is: ast.IsNot,
    ast.In: ast.NotIn,
}
_COMPARISONS |= {new: old for old, new in _COMPARISONS.items()}
_OPPOSITES = {"min": "max", "max": "min", "any": "all", "all": "any", "And": "Or", "Or": "And"}


class Change(NamedTuple):
    """Line `number` becomes `text`. A change `is_subtle` if it leaves most inputs right."""

    number: int
    text: str
    is_subtle: bool


def _replacements(node: ast.AST) -> Iterator[tuple[ast.AST, bool]]:
    match node:
        case ast.Compare(left, [op], rest) if type(op) in _COMPARISONS:
            is_order = isinstance(op, (ast.Lt, ast.LtE, ast.Gt, ast.GtE))
            yield ast.Compare(left, [_COMPARISONS[type(op)]()], rest), is_order
        case ast.BinOp(left, ast.Add() | ast.Sub() as op, right):
            yield ast.BinOp(left, ast.Sub() if isinstance(op, ast.Add) else ast.Add(), right), False
        case ast.BoolOp(ast.Or(), values):
            yield ast.BoolOp(ast.And(), values), True
        case ast.Constant(bool(value)):
            yield ast.Constant(not value), False
        case ast.Constant(int(number)) if number < 100:
            yield ast.Constant(number - 1 if number else 1), True
        case ast.Name(name, ast.Load()) if name in _OPPOSITES:
            yield ast.Name(_OPPOSITES[name]), False
        case ast.Expr(ast.Call(ast.Attribute())) | ast.AugAssign() | ast.Break() | ast.Continue():
            yield ast.Pass(), True
        case ast.Assign([ast.Subscript() | ast.Attribute()]):
            yield ast.Pass(), False


def changes(listing: Listing) -> Iterator[Change]:
    """Those within functions. The rest of the line stays as the student wrote it."""
    functions = (n for n in listing.tree.body if isinstance(n, (ast.FunctionDef, ast.ClassDef)))
    for node in (node for function in functions for node in ast.walk(function)):
        if isinstance(node, (ast.expr, ast.stmt)) and node.lineno == node.end_lineno:
            line = listing.lines[node.lineno - 1].encode()  # The offsets count bytes.
            before, after = line[: node.col_offset].decode(), line[node.end_col_offset :].decode()
            for new, is_subtle in _replacements(node):
                yield Change(node.lineno, before + ast.unparse(new) + after, is_subtle)
