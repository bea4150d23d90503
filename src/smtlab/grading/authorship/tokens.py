"""Code as a sequence of *tokens*, which renaming, comments and layout leave unchanged.

A token is one node of the syntax tree. Every name that the code itself introduces is the same
token. What does nothing for the result is left out, since it is the cheapest thing to add.
"""

from __future__ import annotations

import ast
import io
import re
import tokenize
from collections.abc import Iterator
from contextlib import suppress

from ...course.given.modules import parse

Tokens = tuple[str, ...]
_OWN_NAME = "name"
_LEAST_WORDS = 6
_MOST_LINES_DROPPED = 12
_SILENT = (ast.expr_context, ast.Import, ast.ImportFrom, ast.Pass, ast.Assert, ast.Raise)


def runs(tokens: Tokens, length: int) -> list[Tokens]:
    """Every run of so many consecutive tokens, by where it starts."""
    return [tokens[start : start + length] for start in range(len(tokens) - length + 1)]


def _tree(source: str) -> ast.Module | None:
    """A mark keeps only the start of very long code, which may end in the middle of a statement."""
    lines = source.split("\n")
    ends = range(len(lines), max(len(lines) - _MOST_LINES_DROPPED, 0), -1)
    return next(filter(None, (parse("\n".join(lines[:end])) for end in ends)), None)


class _Names:
    """The variables and attributes that some code introduces, and the names that it reads."""

    def __init__(self, tree: ast.AST) -> None:
        self.variables: set[str] = set()
        self.attributes: set[str] = set()
        self.read: set[str] = set()
        for node in ast.walk(tree):
            match node:
                case ast.Name(name, ast.Load()):
                    self.read.add(name)
                case ast.Name(name) | ast.arg(name):
                    self.variables.add(name)
                case ast.MatchAs(_, str(name)) | ast.MatchStar(str(name)):
                    self.variables.add(name)
                case ast.alias(_, str(name)) | ast.ExceptHandler(_, str(name)):
                    self.variables.add(name)
                case ast.FunctionDef(name) | ast.ClassDef(name):
                    self.variables.add(name)
                    self.attributes.add(name)
                case ast.Attribute(_, name, ast.Store()):
                    self.attributes.add(name)

    def is_idle(self, node: ast.AST) -> bool:
        """Is it a docstring, an output for debugging, or a constant that nothing reads?"""
        match node:
            case ast.Expr(ast.Constant() | ast.Call(ast.Name("print" | "step" | "display"))):
                return True
            case ast.Assign([ast.Name(name)], ast.Constant()):
                return name not in self.read
        return isinstance(node, _SILENT)

    def token(self, node: ast.AST) -> str:
        match node:
            case ast.Name(name):
                return _OWN_NAME if name in self.variables else name
            case ast.Attribute(_, name):
                return f".{_OWN_NAME if name in self.attributes else name}"
            case ast.Constant(int(number)) if number.bit_length() > 64:
                return "huge"
            case ast.Constant(value):
                return repr(value)[:80]
            case ast.AnnAssign():
                return "Assign"
        return type(node).__name__


def _turned_one_way(node: ast.AST) -> ast.AST:
    """`a > b` becomes `b < a`. The sides of `==` and its like are ordered by their kind."""
    match node:
        case ast.Compare(left, [ast.Gt() | ast.GtE() as op], [right]):
            return ast.Compare(right, [ast.Lt() if isinstance(op, ast.Gt) else ast.LtE()], [left])
        case ast.Compare(left, [ast.Eq() | ast.NotEq() | ast.Is() | ast.IsNot() as op], [right]):
            first, second = sorted([left, right], key=lambda side: type(side).__name__)
            return ast.Compare(first, [op], [second])
    return node


def _children(node: ast.AST) -> Iterator[ast.AST]:
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns"):
            parts = value if isinstance(value, list) else [value]
            yield from (part for part in parts if isinstance(part, ast.AST))


def tokens_of(source: str) -> Tokens:
    """There are none if it is not valid Python."""
    if (tree := _tree(source)) is None:
        return ()
    names, found = _Names(tree), []
    pending: list[ast.AST] = [*tree.body[::-1]]
    while pending:
        if not names.is_idle(node := _turned_one_way(pending.pop())):
            found.append(names.token(node))
            pending += list(_children(node))[::-1]
    return tuple(found)


def words_of(text: str) -> str:
    return " ".join(re.findall(r"\w+", text.lower()))


def comments_of(source: str) -> list[str]:
    """The words of each comment that is too long for two people to write by chance."""
    found = []
    with suppress(tokenize.TokenError, SyntaxError):
        for token in tokenize.generate_tokens(io.StringIO(source).readline):
            if token.type == tokenize.COMMENT:
                found.append(words_of(token.string))
    return [words for words in found if len(words.split()) >= _LEAST_WORDS]
