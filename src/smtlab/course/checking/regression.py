"""A lab's `.smt2` files, run through the student's solver."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from random import Random
from typing import Any

from ...base.errors import PlainError, Unsupported
from ...cdclt.small_values import SmallValues
from ...labs.lab01_rewrites import rewriting
from ...model.evaluation import BY_ZERO
from ...model.model import Model
from ...model.values import Element
from ...preprocess.differences import into_shapes
from ...preprocess.equalities import Flattener, has_equalities
from ...runner.worker import Outcome, Worker, request
from ...smtlib.source import Source
from ...solver.api import Solver
from ...solver.engines import vet_for_mcsat, vet_linear
from ...solver.script import Vet, problems
from ...structures.graph import graph_if_bounds
from ...structures.job_shop import JobShop
from ...terms.sorts import BOOL, INT, REAL, Sort
from ...terms.terms import Apply, Term
from ...terms.text import assignment, brief
from ...terms.walk import atoms, conjuncts, subterms, variables
from ...views.graphs import draw
from ..catalog import OWN, Lab
from . import tooling
from .judge import Exhibit, Fault, Judge, thinned
from .regression_files import Question, Setup, setups


def _without_functions(formulas: list[Term]) -> None:
    vet_for_mcsat(formulas)
    for atom in (atom for atom in atoms(*formulas) if has_equalities([atom])):
        raise Unsupported(f"{brief(atom.smtlib())} needs the plugin of lab 07", atom)


def _linear(formulas: list[Term]) -> None:
    from ...preprocess.linearizer import Linearizer

    Linearizer().read(formulas)


def _polynomial(formulas: list[Term]) -> None:
    from ...nra.reader import vet

    vet(formulas)


# These refuse a file that the lab's solver could not read.
_VETS: dict[str, Vet] = {
    "04": lambda formulas: into_shapes(formulas, (INT, REAL)),
    "05": lambda formulas: Flattener().flatten(formulas),
    "06": _without_functions,
    "07": vet_for_mcsat,
    "10": _linear,
    "11": vet_linear,
    **dict.fromkeys(("12", "13", "14"), _polynomial),
}


def judge_for(setup: Setup) -> Judge[Question]:
    return tooling.Tooling() if setup.is_tool else Regression()


def questions(lab: Lab, name: str, text: str) -> Iterator[Question]:
    if setups(lab)[0].is_tool:
        yield from tooling.questions(lab, name, text)
        return
    vet = None if lab in OWN else _VETS.get(lab.number, into_shapes)
    for formulas, status in problems(Source.of_text(text, name), vet):
        if status not in ("sat", "unsat"):
            raise PlainError(f"{name} needs (set-info :status sat) or unsat before each check")
        for setup in setups(lab):
            if setup.job == "encode" and shop_in(text) is None:
                raise PlainError(f"{name} needs comments like `; job a: saw 3` and `; deadline 7`")
            sort = REAL if any(var.sort == REAL for var in variables(*formulas)) else INT
            fits = len(atoms(*formulas)) <= setup.most_atoms and setup.sort in (None, sort)
            if fits and (setup.suits is None or setup.suits(formulas)):
                parts = formulas if setup.job == "encode" else conjuncts(*formulas)
                yield Question(name, text, parts, status, setup)


def shop_in(text: str) -> tuple[JobShop, int] | None:
    """From the comments `; job stool: saw 3, drill 2` and `; deadline 7`."""
    jobs = {
        name: [(machine, int(hours)) for machine, hours in re.findall(r"(\w+) (\d{1,9})", steps)]
        for name, steps in re.findall(r"^\s*; *job +(\w+) *: *(.*)$", text, re.MULTILINE)
    }
    deadline = re.search(r"^\s*; *deadline +(\d{1,9})\s*$", text, re.MULTILINE)
    return (JobShop(**jobs), int(deadline[1])) if deadline and jobs else None


def by_trial(formulas: list[Term], patience: int = 1_000_000) -> tuple[str, str | None]:
    solver = Solver(lambda: SmallValues(patience))
    solver.add(*formulas)
    return solver.check(), solver.reason_unknown


def _second_opinion(formulas: list[Term], patience: int = 1_000_000) -> str:
    try:
        return by_trial(formulas, patience)[0]
    except Unsupported:
        return "unknown"


def _encoded(worker: Worker, case: Question, seconds: float) -> Outcome:
    found = shop_in(case.text)
    assert found is not None
    shop, deadline = found
    calls: list[tuple[str, tuple[Any, ...]]] = [("machine_constraints", (shop.tasks,))]
    calls += [("job_constraints", (job, deadline)) for job in shop.jobs.values()]
    formulas = case.formulas[1:]
    for name, arguments in calls:
        outcome = worker.ask("call", name, arguments, seconds=seconds)
        if outcome.trouble:
            return outcome
        if not isinstance(outcome.value, Term) or outcome.value.sort != BOOL:
            return Outcome(trouble="exception", detail=f"{name} returned no formula")
        formulas.append(outcome.value)
    try:
        return Outcome(by_trial(formulas))
    except Unsupported as error:
        return Outcome(trouble="exception", detail=str(error))


def _is_value(value: Any, sort: Sort) -> bool:
    if sort in (BOOL, INT, REAL):
        return (
            type(value).__name__
            in {BOOL: ["bool"], INT: ["int"], REAL: ["int", "Fraction", "Algebraic"]}[sort]
        )
    return isinstance(value, Element) and value.sort == sort and type(value.position) is int


def model_fault(formulas: list[Term], values: dict[Any, Any]) -> Fault | None:
    """`values` is as a worker sends it: by name, and a function's table under `(name,)`."""
    given = {var: values.get(var.name) for var in variables(*formulas)}
    for var, value in given.items():
        if not _is_value(value, var.sort):
            return Fault("model", f"Your model gives {var} the value {value!r:.60}.")
    functions = {term.function for term in subterms(formulas) if isinstance(term, Apply)}
    functions.update(f for f in BY_ZERO.values() if (f.name,) in values)
    tables = {function: values.get((function.name,), {}) for function in functions}
    for function, table in tables.items():
        if not isinstance(table, dict) or not all(
            _is_value(v, function.sort) for v in table.values()
        ):
            return Fault("model", f"Your model gives {function.name} the table {table!r:.100}.")
    model = Model(given, tables)
    for formula in formulas:
        if not model.evaluate(formula):
            at = brief(assignment({var.name: model[var] for var in variables(formula)}), 200)
            return Fault("model", f"Your model has {at}, which makes {formula!r:.200} false.")
    return None


class Regression(Judge[Question]):
    def cases(self, rng: Random) -> Iterable[Question]:
        return ()

    def arguments(self, case: Question) -> tuple[Any, ...]:
        setup = case.setup
        if setup.job == "rewrite":
            return setup.theory, rewriting.prepared(case.formulas)[1]
        return setup.theory, setup.options, case.formulas, setup.models, setup.sat, setup.is_mcsat

    def request(self, name: str, case: Question) -> bytes | None:
        job = case.setup.job
        return None if job == "encode" else request(job, *self.arguments(case))

    def ask(self, worker: Worker, name: str, case: Question, seconds: float) -> Outcome:
        if case.setup.job == "encode":
            return _encoded(worker, case, seconds)
        return super().ask(worker, name, case, seconds)

    def size(self, case: Question) -> int:
        return len(case.formulas)

    def seconds(self, case: Question) -> float:
        return 2 + len(case.text) // 250

    def smaller(self, case: Question) -> Iterator[Question]:
        for rest in thinned(case.formulas) if case.setup.job != "encode" else ():
            # Part of a satisfiable problem is satisfiable. Part of another needs a second look.
            if case.status == "sat" or _second_opinion(rest, patience=50_000) == "unsat":
                yield case._replace(formulas=rest)

    def verdict(self, case: Question, outcome: Outcome) -> Fault | None:
        reply = outcome.value
        if case.setup.job == "rewrite":
            reply = rewriting.answer(case.formulas, reply)
        match reply:
            case ("sat", dict(values)) if case.status == "sat":
                return model_fault(case.formulas, values)
            case (str(answer), _) if answer == case.status:
                wanted = answer == "sat" and case.setup.models
                return Fault("model", "Your solver gave no model.") if wanted else None
            case ("sat" | "unsat" as answer, _) if _second_opinion(case.formulas) == answer:
                return Fault(
                    "file", f"Your solver says {answer}, rightly. The file's :status is wrong."
                )
            case ("sat" | "unsat" as answer, _):
                return Fault(
                    "answer", f"Your solver says {answer}, but the answer is {case.status}."
                )
            case ("unknown", reason):
                return Fault("unknown", f"Your solver says unknown: {reason}.")
        return Fault("answer", "Your solver gave no answer.")

    def exhibit(self, case: Question, value: Any) -> Exhibit:
        lines = [brief(formula.smtlib(), 100) for formula in case.formulas]
        graph = graph_if_bounds(case.formulas)
        return Exhibit(lines, case.formulas, case.status, draw(graph) if graph else None)
