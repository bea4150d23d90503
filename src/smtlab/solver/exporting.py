"""A problem in any input language as a standard script in its minimal logic."""

from __future__ import annotations

from collections.abc import Hashable
from typing import Any

from ..base.errors import PlainError
from ..formats import read
from ..smtlib.logics import admitted
from ..smtlib.printing import layout
from ..smtlib.printing.naming import OPERATORS, legal
from ..smtlib.printing.script_writer import Writer
from ..smtlib.printing.trees import Shape, Symbol, View, tree_of
from ..smtlib.scripts import Script
from ..smtlib.source import Source
from ..terms.statements import Command
from ..terms.text import brief
from .detection import Detection, detect
from .reference import reference

# The option that each query needs.
_ENABLING = {
    "get-model": ":produce-models",
    "get-value": ":produce-models",
    "get-assignment": ":produce-assignments",
    "get-assertions": ":produce-assertions",
    "get-proof": ":produce-proofs",
    "get-unsat-core": ":produce-unsat-cores",
    "get-unsat-assumptions": ":produce-unsat-assumptions",
}
_EARLY = {*_ENABLING.values(), ":global-declarations", ":interactive-mode", ":smt-lib-version"}


def _section(lines: list[tuple[Any, str]], logic: str) -> list[str]:
    """The statements between two `reset`s, with the options first, since they precede the logic."""
    early, late, has_begun, needed = [], [], False, {}
    for statement, line in lines:
        name, _, words = statement if isinstance(statement, Command) else Command("")
        has_begun |= not name.startswith("set-")
        if name in _ENABLING:
            needed[_ENABLING[name]] = f"(set-option {_ENABLING[name]} true)"
        if name == "set-info" and words[0] == ":smt-lib-version":
            early.append("(set-info :smt-lib-version 2.6)")
        elif name == "set-option" and (words[0] in _EARLY or not has_begun):
            early.append(line)
        elif name not in ("set-logic", "exit"):
            late.append(line)
    missing = [line for line in needed.values() if line not in early]
    return [*early, *missing, f"(set-logic {logic})", *late]


def script_text(script: Script, parts: Any, logic: str | None = None) -> tuple[str, Detection]:
    """The export. `parts` has the exercises. A `logic` is declared in place of the minimal one."""
    if logic is not None and admitted(logic) is None:
        raise PlainError(f"{brief(logic)} is not the name of a logic, such as QF_LRA or ALL")
    detection = detect(script, parts)
    sections: list[list[tuple[Any, str]]] = [[]]
    for statement, line in Writer(script, parts).lines():
        sections[-1].append((statement, line))
        if line == "(reset)":
            sections.append([])
    lines = [line for own in sections for line in _section(own, logic or detection.logic)]
    return "\n".join([*lines, "(exit)", ""]), detection


def export(
    text: str, language: str = "smtlib", *, logic: str | None = None, parts: Any = None
) -> str:
    """The problem as a standard SMT-LIB script, by default in its minimal logic."""
    script = read(Source.of_text(text), language)
    return script_text(script, parts or reference("export"), logic)[0]


def detect_logic(text: str, language: str = "smtlib", *, parts: Any = None) -> Detection:
    """The minimal logic, and what makes it necessary."""
    return detect(read(Source.of_text(text), language), parts or reference("export"))


def format_term(term: Hashable, view: View, *, parts: Any = None) -> str:
    """Anybody's term as SMT-LIB. `view` gives the `Shape` of it, and of each of its subterms."""

    def spelt(symbol: Any) -> Any:
        if not isinstance(symbol, Symbol) or (name := legal(symbol.name)) == symbol.name:
            return symbol
        return Symbol(name, symbol, symbol.sort)

    def safely(term: Any) -> Shape:
        head, args, bound = view(term)
        return Shape(spelt(head), args, list(map(spelt, bound)))

    return layout.text(tree_of(term, safely), parts or reference("export"), OPERATORS)
