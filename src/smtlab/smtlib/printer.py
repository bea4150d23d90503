"""Values, models and whole scripts as SMT-LIB text."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from ..logic.model import Element, Model, Value, default
from ..logic.names import quote
from ..logic.sorts import Sort
from ..logic.terms import Function, Term, Var
from ..logic.text import number
from ..logic.walk import variables


def string(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def value(of: Value, sort: Sort) -> str:
    if isinstance(of, bool):
        return "true" if of else "false"
    if isinstance(of, Element):
        return f"(as {quote(f'@{sort.name}{of.position}')} {sort})"
    return number(of, sort)


def model(values: Model, symbols: Iterable[Var | Function]) -> str:
    """The reply to `get-model`, which defines every declared symbol."""
    lines = []
    for symbol in symbols:
        if isinstance(symbol, Var):
            parameters, result = "", values.evaluate(symbol)
        else:
            parameters = " ".join(f"(x{i} {sort})" for i, sort in enumerate(symbol.domain))
            result = default(symbol.sort)
        body = value(result, symbol.sort)
        lines.append(f"  (define-fun {quote(symbol.name)} ({parameters}) {symbol.sort} {body})")
    return "\n".join(["(", *lines, ")"])


def script(
    assertions: Sequence[Term],
    status: str | None = None,
    comment: str = "",
    logic: str = "QF_LIA",
) -> str:
    """A script that declares the variables, asserts the formulas and checks them.

    The default logic is not QF_IDL, whose grammar has no bound on one variable and no sum.
    """
    lines = [f"; {line}".rstrip() for line in comment.splitlines()]
    lines.append(f"(set-logic {logic})")
    if status:
        lines.append(f"(set-info :status {status})")
    lines += [f"(declare-const {v.smtlib()} {v.sort})" for v in variables(*assertions)]
    lines += [f"(assert {assertion.smtlib()})" for assertion in assertions]
    return "\n".join([*lines, "(check-sat)", ""])
