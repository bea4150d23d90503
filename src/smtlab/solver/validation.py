"""Is this a model of that problem, and if not, why not?"""

from __future__ import annotations

from collections.abc import Iterator, Set
from itertools import islice
from typing import Any, Literal, NamedTuple

from ..base.errors import PlainError
from ..model.evaluation import Frame, Gap
from ..model.interpretation import (
    MISSING,
    Contradiction,
    Definitions,
    Interpretation,
    gravest,
    short,
    shown,
)
from ..smtlib.models.reader import ModelReader
from ..smtlib.models.transcripts import Output, Transcript, responses, transcript
from ..smtlib.scripts import CHECKS, Place, Reader, Scopes, Script
from ..smtlib.signature import Signature
from ..smtlib.source import InvalidModel, ScriptError, Source
from ..terms import terms as t
from ..terms.names import quote
from ..terms.statements import Command, Declare, Define, Definition, Label, Statement
from ..terms.terms import Function, Term, Var
from ..terms.text import brief, counted
from ..terms.theory_terms import Constant, Labelled
from ..terms.walk import variables
from .reference import reference

_MOST_STEPS = 30
_MOST_NAMED = 8
_KEEPING_NAMES = ("assert", "check-", "echo", "exit", "get-", "push", "set-")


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


def _chosen_check(script: Script) -> int:
    """The number of the check before the first `get-model`, or else of the last."""
    names = [command.name for command in script.commands(*CHECKS, "get-model")]
    checks = [index for index, name in enumerate(names) if name in CHECKS]
    asked = names.index("get-model") if "get-model" in names else len(names)
    return sum(index < asked for index in checks) or len(checks)


def _by_check(script: Script, printed: Transcript) -> dict[int, Output]:
    """The models by the number of their check. For a lone answer, the script tells the number."""
    if 1 < printed.answer_count <= len(script.commands(*CHECKS)):
        return {max(1, model.answers_before): model for model in printed.models}
    return {_chosen_check(script): printed.models[0]}


class _Moment(NamedTuple):
    """A problem as it stands at one check. `check` counts from 1, and is 0 if there is none."""

    check: int
    signature: Signature
    live: list[Statement]
    formulas: list[tuple[Term, Place]]


def _moments(whole: Reader, wanted: Set[int]) -> Iterator[_Moment]:
    """`whole` has read all of the problem. If names came or went later, it is read again."""
    statements = list(whole.script)
    checks = [i for i, (s, _) in enumerate(statements) if type(s) is Command and s.name in CHECKS]
    ends = [checks[number - 1] + 1 if number else len(statements) for number in sorted(wanted)]
    later = (statement for statement, _ in statements[ends[0] :])
    if all(isinstance(s, Command) and s.name.startswith(_KEEPING_NAMES) for s in later):
        reader = whole
    else:
        reader = Reader(Source(whole.source.name, [whole.text]))
    reading, scopes, script, followed = iter(reader), Scopes(), reader.script, 0
    for number, end in zip(sorted(wanted), ends, strict=True):
        while len(script.statements) < end:
            next(reading)
        for index in range(followed, end):
            scopes.follow(script.statements[index], script.places[index])
        followed = end
        assumed = [(script.statements[end - 1], script.places[end - 1])] if number else []
        commands = [(s, p) for s, p in [*scopes.live, *assumed] if isinstance(s, Command)]
        formulas = [(formula, place) for command, place in commands for formula in command.terms]
        yield _Moment(number, reader.signature, [own for own, _ in scopes.live], formulas)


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
        inner_depth = depth if is_skipped else depth + 1
        stack += [(inner_depth, cause) for cause in reversed(causes)]


def _blamed(status: Any, why: str, place: Place, formula: Term, model: Interpretation) -> Verdict:
    steps = tuple(islice(_steps(formula, model), _MOST_STEPS + 1))
    if len(steps) > _MOST_STEPS:
        steps = (*steps[:-1], Step(steps[-1].depth, "…", "…"))
    return Verdict(status, str(place.error(why)), steps)


def _unread(why: str, cause: ScriptError, source: Source) -> Verdict:
    return Verdict("unknown", f"{why}:\n{cause.within(source)}")


def _judged(
    formulas: list[tuple[Term, Place]], model: Interpretation, read: ModelReader, source: Source
) -> Verdict | None:
    """The verdict on the assertions. One that is false outweighs one that has no value."""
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
    if gap in read.unread:
        return _unread(gap.why, read.unread[gap], source)
    if gap.kind == MISSING and read.skipped:
        return _unread(f"{gap.why}, unless here, where it cannot be read", read.skipped[0], source)
    formula, place = gaps[gap]
    return _blamed("invalid" if gap.kind == MISSING else "unknown", gap.why, place, formula, model)


def _defined(live: list[Statement]) -> dict[Var | Function, Definition]:
    found = [Definition(s.symbol, (), s.term.sort, s.term) for s in live if isinstance(s, Label)]
    found += [definition for s in live if isinstance(s, Define) for definition in s.group]
    return {definition.symbol: definition for definition in found}


def _verdict(moment: _Moment, printed: Output, source: Source, strict: bool, parts: Any) -> Verdict:
    """The verdict on one model. If it is valid, `why` has only the remarks."""
    read = ModelReader(moment.signature, _defined(moment.live), parts, strict)
    mark = moment.signature.mark()
    try:
        found = read.read(printed)
    except InvalidModel as error:
        return Verdict("invalid", str(error.within(source)))
    finally:
        moment.signature.forget(mark)  # The model's helpers.
    if verdict := _judged(moment.formulas, Interpretation(found, parts), read, source):
        return verdict
    remarks = ""
    if causes := [*read.skipped, *read.unread.values()]:
        if strict:
            return _unread("a part of the model cannot be read", causes[0], source)
        headline = causes[0].within(source).headline
        remarks += f" A part of it cannot be read ({headline}), but no value depends on that."
    declared = (statement.symbol for statement in moment.live if isinstance(statement, Declare))
    if absent := [symbol.name for symbol in declared if symbol not in found.symbols]:
        names = brief(", ".join(map(quote, absent[:_MOST_NAMED])), 300)
        names += ", …" if len(absent) > _MOST_NAMED else ""
        if strict:
            return Verdict("invalid", f"the model does not define {names}")
        remarks += f" It does not define {names}, but no value depends on that."
    return Verdict("valid", remarks)


def _printed(problem: Reader, model: Source | None) -> Transcript:
    if model is None:
        following = next(problem.rest, None)
        text, start = problem.text, len(problem.text) if following is None else following.offset
    else:
        text, start = "".join(model), 0
    source = model or problem.source
    try:
        return transcript(responses(text, start, problem.script))
    except ScriptError as error:
        raise error.within(source) from None
    except PlainError:
        where = "after an (exit)" if model is None else "in it"
        raise PlainError(f"{source.name} has no model {where}") from None


def judge(problem: Source, model: Source | None, strict: bool, parts: Any) -> Verdict:
    """Validate a model, by default the text after the problem's `(exit)`.

    `parts` has the exercises. If the output has models for several checks, the worst verdict
    counts.
    """
    reader = Reader(problem)
    for _ in reader:
        pass
    source, printed = model or problem, _printed(reader, model)
    models, checks = _by_check(reader.script, printed), len(reader.script.commands(*CHECKS))
    undecided, satisfied = None, []
    for moment in _moments(reader, models.keys()):
        verdict = _verdict(moment, models[moment.check], source, strict, parts)
        at = f" at check {moment.check} of {checks}" if checks > 1 else ""
        if verdict.status == "valid":
            assertions = counted(len(moment.formulas), "assertion")
            satisfied.append(f"The model satisfies {assertions}{at}.{verdict.why}")
            continue
        if printed.complaint:
            raise printed.complaint.within(source)
        if len(models) > 1:
            verdict = verdict._replace(why=f"For the model{at}:\n{verdict.why}")
        if verdict.status == "invalid":
            return verdict
        undecided = undecided or verdict
    return undecided or Verdict("valid", "\n".join(satisfied))


def validate(problem: str, model: str, *, strict: bool = False, parts: Any = None) -> Verdict:
    """Is the `model` one of the `problem`? Both are SMT-LIB text."""
    sources = Source.of_text(problem, "problem"), Source.of_text(model, "model")
    return judge(*sources, strict, parts or reference("validation"))
