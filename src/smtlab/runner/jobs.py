"""What any worker can be asked. A lab adds jobs of its own under `jobs` in its `lab.toml`.

A job is a function of a `Context` and of the request's arguments. Its result is the reply's value.
"""

from __future__ import annotations

import json
from collections import deque
from collections.abc import Callable, Mapping
from functools import partial
from types import ModuleType
from typing import Any

from ..base.errors import PlainError
from ..base.events import Recorder, recording_steps
from ..cdclt.audit.errors import UnsoundTheory
from ..cdclt.audit.shapes import ShapeWatch
from ..cdclt.theory import Theory
from ..solver.api import Solver
from ..solver.own_theory import solver_with
from ..structures.graph import Graph
from ..terms.terms import Function
from ..testing.subject import instance_under_test
from . import codec, lab_code, libraries, step_counting
from .following.calls import recording_calls
from .following.lines import MOST_LINES, following_lines
from .following.tables import watching_tables
from .lab_errors import called_by_job
from .program import Package

_MOST_STEPS = 400


class Context:
    """What one job works with. Whatever it puts into `extra` is sent even if it then fails."""

    def __init__(self, package: Package, lab_types: Mapping[str, str]) -> None:
        self.package, self._lab_types = package, lab_types
        self.extra: Any = None

    def function(self, name: str) -> Callable[..., Any]:
        """The student's version of an exercise."""
        return self.package.function(name)

    def module(self, name: str) -> ModuleType:
        """A module of given code, such as `idl.theory`, which calls the student's exercises."""
        return self.package.module(name)

    def snapshot(self, value: Any) -> Any:
        """A deep copy, which holds just what the judge would get if the value were sent now."""
        return codec.decode(codec.encode(value), self._lab_types)


class OwnLabContext(Context):
    """For an instructor's job, whose exceptions must be told from the student's."""

    def function(self, name: str) -> Callable[..., Any]:
        return called_by_job(super().function(name))


def call(context: Context, name: str, arguments: list[Any], send_back: bool = False) -> Any:
    """With `send_back`, the extra is the arguments as the call leaves them, even if it fails."""
    if send_back:
        context.extra = arguments
    return context.function(name)(*arguments)


def observe(context: Context, name: str, arguments: list[Any], counts: bool) -> Any:
    """The result of one call, the arguments as it leaves them, and its steps if it `counts`."""
    function = context.function(name)
    if not counts:
        return function(*arguments), arguments, 0
    counter = step_counting.StepCounter()
    arguments = [counter.watching(a, stack=True) if type(a) is dict else a for a in arguments]
    result, steps = counter.run(function, arguments)
    return result, arguments, steps


class Driver:
    """Takes a state through a sequence of steps, each a tuple that starts with its kind.

    `call` calls the exercise on the state and the step's further items. `push` saves the state,
    and `pop` returns to the one saved last. A lab's subclass may know further kinds.
    """

    def __init__(self, context: Context, name: str, state: Any, counts: bool) -> None:
        self._context, self._function, self._counts = context, context.function(name), counts
        self.state = state
        self._saved: list[Any] = []
        self._calls: list[tuple[Any, Any, int]] = []

    def run(self, steps: list[Any]) -> list[tuple[Any, Any, int]]:
        """For each call: the result, the state after it, and the steps that were counted.

        After a failure, the extra has these for the calls before it.
        """
        self._context.extra = self._calls
        for kind, *arguments in steps:
            self.step(kind, arguments)
        self._context.extra = None
        return self._calls

    def step(self, kind: str, arguments: list[Any]) -> None:
        if kind == "call":
            self.call(arguments)
        elif kind == "push":
            self._saved.append(self._context.snapshot(self.state))
        elif kind == "pop":
            self.state = self._saved.pop()

    def call(self, arguments: list[Any]) -> Any:
        if self._counts:
            result, steps = step_counting.counted_on_state(self._function, self.state, arguments)
        else:
            result, steps = self._function(self.state, *arguments), 0
        # The result is copied too: it may be a part of the state, which later steps change.
        self._calls.append((codec.Encoded(result), codec.Encoded(self.state), steps))
        return result


def drive(context: Context, name: str, state: Any, steps: list[Any], counts: bool) -> Any:
    return Driver(context, name, state, counts).run(steps)


def trace(context: Context, name: str, arguments: list[Any], graph: Graph) -> Any:
    """As `call`. The extra is the frames for a step viewer, and whether later ones were dropped.

    The frames are those that the exercise records by `step`, or else those that tracing finds.
    """
    function = context.function(name)
    own, automatic = Recorder(_MOST_STEPS), Recorder(_MOST_STEPS)
    try:
        with recording_steps(own), watching_tables(context.package, graph, automatic):
            return function(*arguments)
    finally:
        chosen = own if own.events else automatic
        context.extra = [event.data for event in chosen.events], bool(chosen.dropped)


def _saved_job(context: Context, saved_request: str) -> Callable[[], Any]:
    name, encoded = json.loads(saved_request)
    labs = context.package.program.labs
    job = job_named(name, lab_code.jobs_of(labs))
    return partial(job, context, *codec.decode(encoded, lab_code.types_of(labs)))


def follow(context: Context, _: str, saved_request: str) -> None:
    """Do another job. The extra is the last lines that the student's code has run."""
    job, lines = _saved_job(context, saved_request), deque[Any](maxlen=MOST_LINES)
    try:
        with following_lines(context.package, lines):
            job()
    finally:
        context.extra = list(lines)


def record(context: Context, name: str, saved_request: str) -> None:
    """Do another job. The extra is the first calls of this exercise, line by line."""
    job, calls = _saved_job(context, saved_request), list[Any]()
    try:
        with recording_calls(context.package, name, calls):
            job()
    finally:
        context.extra = calls


def _choice_without(package: Package, theory: str | None) -> Any:
    program = package.program
    others = [one for one in program.theories if one.theory != theory]
    return package.module("choice").strongest(program.started, declared=others)


def solver_of(
    package: Package, theory: str | None, options: dict[str, Any], joins: bool, **settings: Any
) -> Solver:
    """A solver with this theory, or with None, one that picks as `smtlab solve` does.

    A theory that `joins` gets the terms that it owns, and the program's other theories the rest.
    """

    choice = partial(_choice_without, package, theory)
    if theory is None:
        return Solver(choice, **settings)
    module, _, name = theory.rpartition(".")
    make = partial(getattr(package.module(module), name), **options)
    return Solver(choice, extra_theories=[make], **settings) if joins else Solver(make, **settings)


def table_key(function: Function) -> Any:
    """How a model's table is named. A selector's name alone does not tell its instances apart."""
    return function if any(sort.origin for sort in function.domain) else (function.name,)


def solve(
    context: Context,
    theory: str | None,
    options: dict[str, Any],
    formulas: Any,
    model: bool,
    sat: str | None = None,
    debug: bool = False,
    joins: bool = False,
) -> Any:
    """The answer of `solver_of` this theory, and its model or its reason for `unknown`."""
    # A mark must not depend on which other solvers a machine has.
    audit = "values" if debug else False
    solver = solver_of(context.package, theory, options, joins, sat=sat, debug=audit)
    solver.audits_models = model
    solver.add(*formulas)
    solver.check()
    return _reply(solver, model)


def _reply(solver: Solver, with_model: bool) -> tuple[Any, Any]:
    if solver.answer == "sat" and with_model:
        found = solver.model()
        tables: Any = {table_key(function): {**table} for function, table in found.tables.items()}
        return "sat", {**{var.name: value for var, value in found.items()}, **tables}
    if solver.reason_unknown == "memout":
        raise MemoryError
    return solver.answer, solver.reason_unknown


def run_steps(context: Context, name: str, arguments: list[Any]) -> Any:
    """Run a script on the theory that an exercise is. For each check: as `solve`, and a count.

    That is how often the theory was asked about a full assignment. An `unsat` comes with the
    assumptions that it rests on. A broken contract ends the run, with `"unsound"`, the method and
    the message. After each check, a second solver checks the formulas `beside`, if there are any.
    """
    steps, sat, is_audited, beside = arguments
    package, kind = context.package, context.function(name)
    full_name = f"{package.program.definitions[name].module}.{name}"
    must_join = any(one.theory == full_name and one.joins for one in package.program.theories)

    def make() -> Theory:
        theory = instance_under_test(kind)
        libraries.refuse_given_theories(theory, package.program)
        if must_join and not theory.says_what_it_owns:
            raise PlainError(f"{name} must say what it owns, by the methods owns and owns_sort")
        ShapeWatch(theory)
        return theory

    others = partial(_choice_without, package, full_name)
    solver = solver_with(make, others, sat=sat, debug="values" if is_audited else False)
    replies = []
    for command, formulas, label in steps:
        if command == "assert":
            solver.add(*formulas, name=label)
        elif command == "check":
            try:
                is_unsat = solver.check(*formulas) == "unsat"
                if beside:
                    solver_with(make, others, sat=sat).check(*beside)
                reply = ("unsat", solver.unsat_assumptions()) if is_unsat else _reply(solver, True)
                replies.append((*reply, solver.statistics.theory_checks))
            except UnsoundTheory as error:
                return [*replies, ("unsound", error.method, str(error))]
        else:
            getattr(solver, command)()
    return replies


KIT_JOBS: Mapping[str, Callable[..., Any]] = {
    "call": call,
    "observe": observe,
    "drive": drive,
    "trace": trace,
    "follow": follow,
    "record": record,
    "solve": solve,
    "run_steps": run_steps,
}


def job_named(name: str, lab_jobs: Mapping[str, str]) -> Callable[..., Any]:
    job: Callable[..., Any] = KIT_JOBS.get(name) or codec.imported(lab_jobs[name])
    return job
