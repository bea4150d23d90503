"""Lab 08's files: a problem, its `(exit)`, and then a model whose verdict is known."""

from __future__ import annotations

import re
from collections.abc import Iterable
from fractions import Fraction

from ...model.values import Data, Value
from ...terms.sorts import INT, REAL
from ...terms.text import number

VERDICT = ":model-status"
VALIDATE = "The model follows the (exit). Try it with: smtlab validate FILE"


def smtlib_value(value: Value) -> str:
    if isinstance(value, Data):
        words = " ".join([value.constructor, *map(smtlib_value, value.fields)])
        return f"({words})" if value.fields else words
    if isinstance(value, bool):
        return str(value).lower()
    return number(value, REAL if isinstance(value, Fraction) else INT)


def array_text(sort: str, default: object, entries: Iterable[tuple[object, object]]) -> str:
    """A constant array under one `store` for each pair of an index and an element."""
    text = f"((as const {sort}) {default})"
    for index, element in entries:
        text = f"(store {text} {index} {element})"
    return text


def without_shared_literals(arguments: str) -> str:
    """Rewrite long integers as calls: equal literals are one object, which hides a wrong `is`."""
    return re.sub(r"\d{20,}", r'int("\g<0>")', arguments)


def script_with_model(commands: Iterable[str], definitions: Iterable[str], verdict: str) -> str:
    problem = ["(set-logic ALL)", f"(set-info {VERDICT} {verdict})", *commands, "(check-sat)"]
    return "\n".join([*problem, "(exit)", "(", *(f"  {line}" for line in definitions), ")", ""])
