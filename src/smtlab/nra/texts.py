"""A constraint from a string: infix as `x^2 + 2*x*y <= 3`, or prefix as `(<= (* x x) 3)`."""

from __future__ import annotations

import ast
import operator
import re
from fractions import Fraction
from typing import Any

from ..base.errors import PlainError
from ..terms.sorts import BOOL, REAL
from ..terms.terms import Not, Term, Truth, Var
from .poly import HIGHEST_EXPONENT, Poly, PolyConstraint
from .reader import Reader

_PREFIX = re.compile(r"\s*\(\s*(<=?|>=?|=|distinct|not)[\s(]")
_ARITHMETIC = {ast.Add: operator.add, ast.Sub: operator.sub, ast.Mult: operator.mul}
_RELATIONS = {ast.Lt: "<", ast.LtE: "<=", ast.Eq: "=", ast.NotEq: "!=", ast.GtE: ">=", ast.Gt: ">"}
_SPELLINGS = {"^": "**", "≤": "<=", "≥": ">=", "≠": "!=", "<>": "!=", "·": "*"}


def as_python(text: str) -> str:
    """The text on one line and with `==` for `=`, so that `ast` can parse it."""
    return re.sub(r"(?<![<>=!])=(?!=)", "==", " ".join(text.split()))


def _poly(node: ast.expr, text: str) -> Poly:
    match node:
        case ast.Name(name):
            return Poly(name)
        case ast.Constant(value) if type(value) in (int, float):
            # The digits as written, since a float is not exact.
            return Poly(Fraction(ast.get_source_segment(text, node) or ""))
        case ast.UnaryOp(ast.USub() | ast.UAdd() as op, operand):
            return _poly(operand, text) * (-1 if isinstance(op, ast.USub) else 1)
        case ast.BinOp(left, ast.Pow(), ast.Constant(int(n))) if n <= HIGHEST_EXPONENT:
            return _poly(left, text) ** n
        case ast.BinOp(left, ast.Div(), right) if (d := _poly(right, text)) and not d.degrees:
            return _poly(left, text) / d
        case ast.BinOp(left, kind, right) if type(kind) in _ARITHMETIC:
            return _ARITHMETIC[type(kind)](_poly(left, text), _poly(right, text))  # type: ignore[no-any-return]
    raise PlainError(f"{ast.unparse(node):.60} is no polynomial, in {text!r:.80}")


def _infix(given: str) -> PolyConstraint:
    text = given.strip()
    for old, new in _SPELLINGS.items():
        text = text.replace(old, new)
    text = as_python(text)
    try:
        match ast.parse(text, mode="eval").body:
            case ast.Compare(left, [relation], [right]) if type(relation) in _RELATIONS:
                difference = _poly(left, text) - _poly(right, text)
                return PolyConstraint(difference, _RELATIONS[type(relation)])
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        pass
    raise PlainError(f"{given!r:.80} is no constraint such as x^2 + 2*x*y <= 3, or (<= (* x x) 3)")


def _prefix(text: str) -> Term:
    from ..smtlib.parser import parse

    names = set(re.findall(r"(?<![\w(])[A-Za-z_]\w*", re.sub(r"\(\s+", "(", text)))
    return parse(text, *(Var(name, REAL) for name in names))


def as_constraint(given: Any) -> PolyConstraint:
    """Convert a string, a term or a constraint to a `PolyConstraint`."""
    if isinstance(given, PolyConstraint):
        return given
    if isinstance(given, str) and not _PREFIX.match(given):
        return _infix(given)
    term, reader = _prefix(given) if isinstance(given, str) else given, Reader()
    if isinstance(term, Term) and term.sort == BOOL:
        (atom, *definitions), polarity = reader.read([term]), True
        while isinstance(atom, Not):
            atom, polarity = atom.arg, not polarity
        for var, name in reader.names.items():
            if name != var.name:
                Poly(var.name)  # Raises the error about a name that no polynomial can have.
        if isinstance(atom, Truth):
            return PolyConstraint(Poly(0), "=" if atom.value == polarity else "!=")
        if atom in reader.atoms and not definitions:
            return reader.atoms[atom] if polarity else reader.atoms[atom].negated()
    raise PlainError(f"{given!r:.80} is no comparison of two polynomials. A Solver takes formulas.")
