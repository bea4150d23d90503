"""Is this a model of that problem, and if not, why not?"""

from __future__ import annotations

from collections.abc import Iterator
from itertools import islice
from typing import Any, Literal, NamedTuple

from ..logic import terms as t
from ..logic.errors import PlainError
from ..logic.evaluation import Frame, Gap
from ..logic.forms import Constant, Labelled
from ..logic.interpretation import (
    MISSING,
    Contradiction,
    Definitions,
    Interpretation,
    gravest,
    short,
    shown,
)
from ..logic.names import quote
from ..logic.statements import Command, Declare, Define, Definition, Label, Statement
from ..logic.terms import Function, Term, Var
from ..logic.text import brief, counted
from ..logic.walk import variables
from ..smtlib import models, sexpr
from ..smtlib.scripts import CHECKS, Place, Reader, Scopes, Script
from ..smtlib.source import ScriptError, Source
from .reference import reference

_MOST_STEPS = 30
_MOST_NAMED = 8


class Step(NamedTuple):
    """A subterm and its value, as text. It belongs to the last step of a smaller `depth`."""

    depth: int
    term: str
    value: str


class Verdict(NamedTuple):
    status: Literal["valid", "invalid", "unknown"]
    why: str
    steps: tuple[Step, ...] = ()

    def __repr__(self) -> str:
        lines = (f"{'  ' * (step.depth + 1)}{step.term} = {step.value}" for step in self.steps)
        return "\n".join([self.status, self.why, *lines])


def _chosen_check(script: Script, answers: int) -> int | None:
    """The one that the output has reached, or the one before a `get-model`, or else the last."""
    names = [s.name if isinstance(s, Command) else "" for s in script.statements]
    checks = [index for index, name in enumerate(names) if name in CHECKS]
    if 1 < answers <= len(checks):
        return checks[answers - 1]
    asked = names.index("get-model") if "get-model" in names else len(names)
    return max((index for index in checks if index < asked), default=max(checks, default=None))


def _up_to(reader: Reader, check: int | None) -> Reader:
    """A reader that has stopped at this check, or has only met queries since."""
    later = [] if check is None else reader.script.statements[check + 1 :]
    if all(isinstance(s, Command) and s.name.startswith(("get-", "exit", "echo")) for s in later):
        return reader
    again = Reader(Source(reader.source.name, [reader.text]))
    for _ in again:
        if len(again.script.statements) == len(reader.script.statements) - len(later):
            break
    return again


def _causes(term: Term, values: Frame, definitions: Definitions) -> list[Term]:
    """The parts whose values account for this term's."""
    if isinstance(term, Var):
        own = [definitions.symbols[term].body] if term in definitions.symbols else []
        return own if variables(*own) else []
    args, value = [arg for arg in term.args if arg in values], values[term]
    if isinstance(term, (t.And, t.Or)) and value is isinstance(term, t.Or):
        return [arg for arg in args if values[arg] is value][:1]
    if type(value) is Gap and (passed_on := [arg for arg in args if values[arg] is value]):
        return passed_on[:1]
    return [arg for arg in args if not isinstance(arg, (t.Num, t.Truth, Constant))]


def _steps(formula: Term, interpretation: Interpretation) -> Iterator[Step]:
    values, seen, stack = interpretation.top, set(), [(0, formula)]
    while stack:
        depth, term = stack.pop()
        if term in seen or term not in values:
            continue
        seen.add(term)
        causes = _causes(term, values, interpretation.definitions)
        text, value = short(term), shown(values[term], term.sort)
        # A conjunction says nothing that its false part does not.
        is_skipped = isinstance(term, Labelled) or (isinstance(term, t.And) and len(causes) == 1)
        if not is_skipped and text != value:
            yield Step(depth, text, value)
        stack += [(depth + (not is_skipped), cause) for cause in reversed(causes)]


def _blamed(status: Any, why: str, place: Place, formula: Term, model: Interpretation) -> Verdict:
    steps = tuple(islice(_steps(formula, model), _MOST_STEPS + 1))
    if len(steps) > _MOST_STEPS:
        steps = (*steps[:-1], Step(steps[-1].depth, "…", "…"))
    return Verdict(status, str(place.error(why)), steps)


def _judged(formulas: list[tuple[Term, Place]], model: Interpretation) -> Verdict | None:
    """A false assertion counts for more than one without a value."""
    gaps: dict[Gap, tuple[Term, Place]] = {}
    for formula, place in formulas:
        try:
            value = model.verdict(formula)
        except Contradiction as error:
            return Verdict("invalid", str(place.error(str(error))))
        if type(value) is Gap:
            gaps.setdefault(value, (formula, place))
        elif not value:
            return _blamed("invalid", "this assertion is false", place, formula, model)
    if (gap := gravest(list(gaps))) is None:
        return None
    formula, place = gaps[gap]
    return _blamed("invalid" if gap.kind == MISSING else "unknown", gap.why, place, formula, model)


def _defined(live: list[Statement]) -> dict[Var | Function, Definition]:
    found = [Definition(s.symbol, (), s.term.sort, s.term) for s in live if isinstance(s, Label)]
    found += [definition for s in live if isinstance(s, Define) for definition in s.group]
    return {definition.symbol: definition for definition in found}


def judge(problem: Source, model: Source | None, strict: bool, parts: Any) -> Verdict:
    """With no `model`, it is what follows the problem's `(exit)`. `parts` are lab 08's."""
    reader = Reader(problem)
    for _ in reader:
        pass
    source = model or problem
    try:
        printed = models.output(reader.rest if model is None else sexpr.read(model))
    except ScriptError as error:
        raise error.within(source) from None
    except PlainError:
        where = "after an (exit)" if model is None else "in it"
        raise PlainError(f"{source.name} has no model {where}") from None
    checks = len(reader.script.commands(*CHECKS))
    reader, scopes = _up_to(reader, _chosen_check(reader.script, len(printed.answers))), Scopes()
    for statement, place in reader.script:
        scopes.follow(statement, place)
    live = [statement for statement, _ in scopes.live]
    try:
        found = models.ModelReader(reader.signature, _defined(live), parts, strict).read(printed)
    except ScriptError as error:
        return Verdict("invalid", str(error.within(source)))
    asked = [(s, p) for s, p in reader.script if isinstance(s, Command) and s.name in CHECKS]
    asserted = [(s, p) for s, p in [*scopes.live, *asked[-1:]] if isinstance(s, Command)]
    formulas = [(formula, place) for command, place in asserted for formula in command.terms]
    if verdict := _judged(formulas, Interpretation(found, parts)):
        return verdict
    why = f"The model satisfies {counted(len(formulas), 'assertion')}"
    why += f" at check {len(asked)} of {checks}." if checks > 1 else "."
    declared = (statement.symbol for statement in live if isinstance(statement, Declare))
    if absent := [symbol.name for symbol in declared if symbol not in found.symbols]:
        names = brief(", ".join(map(quote, absent[:_MOST_NAMED])), 300)
        names += ", …" * (len(absent) > _MOST_NAMED)
        if strict:
            return Verdict("invalid", f"the model does not define {names}")
        why += f" It does not define {names}, but no value depends on that."
    return Verdict("valid", why)


def validate(problem: str, model: str, *, strict: bool = False, parts: Any = None) -> Verdict:
    """Is the `model` one of the `problem`? Both are SMT-LIB text."""
    sources = Source.of_text(problem, "problem"), Source.of_text(model, "model")
    return judge(*sources, strict, parts or reference("validation"))
