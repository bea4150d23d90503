"""A lab's `.smt2` files, run through the student's solver."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

from ...base.errors import PlainError
from ...cdclt.audit.errors import value_text
from ...cdclt.audit.shapes import kind_of_values
from ...cdclt.small_values import SmallValues
from ...cdclt.theory import Theory
from ...model.evaluation import BY_ZERO
from ...model.model import Meanings, Model, computed_tables
from ...model.sort_values import is_value
from ...runner.jobs import table_key
from ...runner.worker import Outcome, request
from ...sat.hosts import has_cadical, or_fallback
from ...smtlib.source import Source
from ...solver.api import Solver
from ...solver.reference import reference
from ...solver.script import problems
from ...structures.graph import graph_if_bounds
from ...terms.datatypes import without_match
from ...terms.sorts import INT, REAL
from ...terms.terms import Apply, Function, Term, Truth
from ...terms.text import assignment, brief
from ...terms.theory_terms import SELECTOR, Builtin
from ...terms.unsupported import Unsupported
from ...terms.walk import atoms, conjuncts, map_atoms, subterms, variables
from ...views.graphs import draw
from ..catalog import Run
from .files import ConstantAnswers, FileJudge, Question
from .judge import Exhibit, Fault, thinned

# The limits are meant for CaDiCaL. The slower solver in its place is not the student's fault.
_PATIENCE_WITHOUT_CADICAL = 4


def by_trial(formulas: list[Term], patience: int = 1_000_000) -> tuple[str, str | None]:
    solver = Solver(lambda: SmallValues(patience))
    solver.add(*formulas)
    return solver.check(), solver.reason_unknown


def _second_opinion(formulas: list[Term], patience: int = 1_000_000) -> str:
    try:
        return by_trial(formulas, patience)[0]
    except Unsupported:
        return "unknown"


def _is_table(table: Any, function: Function) -> bool:
    if not isinstance(table, dict) or not all(is_value(v, function.sort) for v in table.values()):
        return False
    # Only a point with a theory's sort is ever taken apart. Any other that is wrong is not found.
    domain = function.domain
    return not any(sort.origin for sort in (*domain, function.sort)) or all(
        type(point) is tuple and len(point) == len(domain) and all(map(is_value, point, domain))
        for point in table
    )


def _function_with_table(term: Term) -> Function | None:
    """A selector's says what it gives on the values of other constructors."""
    if isinstance(term, Apply) or (isinstance(term, Builtin) and term.role == SELECTOR):
        return term.function
    return None


def model_from(formulas: list[Term], values: dict[Any, Any], meanings: Meanings) -> Model | Fault:
    """`values` is as a worker sends it: by name, and a function's table under its `table_key`."""
    formulas = without_match(formulas)
    given = {var: values.get(var.name) for var in variables(*formulas)}
    for var, value in given.items():
        if not is_value(value, var.sort):
            problem = f"Your model gives {var} the value {value!r:.60}."
            return Fault("model", f"{problem} {kind_of_values(var.sort)}")
    functions = set(filter(None, map(_function_with_table, subterms(formulas))))
    functions.update(f for f in BY_ZERO.values() if table_key(f) in values)
    tables = {function: values.get(table_key(function), {}) for function in functions}
    for function, table in tables.items():
        if not _is_table(table, function):
            return Fault("model", f"Your model gives {function.name} the table {table!r:.100}.")
    return Model(given, tables | computed_tables(meanings))


def model_fault(
    formulas: list[Term], values: dict[Any, Any], meanings: Meanings | None = None
) -> Fault | None:
    if isinstance(model := model_from(formulas, values, meanings or {}), Fault):
        return model
    for formula in formulas:
        if not model.evaluate(formula):
            selections = [
                t for t in subterms([formula]) if type(t) is Builtin and t.role == SELECTOR
            ]
            named: dict[str, Term] = {x.name: x for x in variables(formula)} | {
                str(t): t for t in selections
            }
            shown = {name: value_text(model.evaluate(t), t.sort) for name, t in named.items()}
            at = brief(assignment(shown), 200)
            return Fault("model", f"Your model has {at}, which makes {formula!r:.200} false.")
    return None


def _holds_at_zero(question: Question) -> bool:
    fixed = map_atoms(question.formulas, lambda atom: Truth(Model({}).evaluate(atom)))
    return by_trial(fixed)[0] == "sat"


class SolverFiles(FileJudge):
    size_unit = "constraint"

    def questions(self, name: str, text: str) -> Iterator[Question]:
        lab = self.lab
        accepts = lab.folder.load(lab.accepts) if lab.accepts else None
        for formulas, status in problems(Source.of_text(text, name), accepts):
            if status not in ("sat", "unsat"):
                raise PlainError(f"{name} needs (set-info :status sat) or unsat before each check")
            for run in lab.runs_for(name):
                if self._suits(run, formulas):
                    yield Question(name, text, self.parts_of(formulas), status, run)

    def parts_of(self, assertions: list[Term]) -> list[Term]:
        """The formulas that shrinking may drop one by one."""
        return conjuncts(*assertions)

    def _suits(self, run: Run, formulas: list[Term]) -> bool:
        sort = REAL if any(var.sort == REAL for var in variables(*formulas)) else INT
        if len(atoms(*formulas)) > run.most_atoms or run.sort not in (None, sort.name):
            return False
        return run.suits is None or bool(self.lab.folder.load(run.suits)(formulas))

    def constant_answers(self, run: Run, files: Mapping[str, list[Question]]) -> ConstantAnswers:
        """They are `unsat`, `sat` with any model, and `sat` with a model of zeros."""
        refuted: dict[str, set[str]] = {name: set() for name in files}
        for name, questions in files.items():
            for question in questions:
                if question.status == "unsat":
                    if self.needs_a_conflict(question):
                        refuted[name].add("sat")
                elif run.models and _holds_at_zero(question):
                    refuted[name].add("unsat")
                else:
                    refuted[name].update(["unsat", "zeros"])
        return ConstantAnswers(["sat", "zeros", "unsat"], refuted)

    def needs_a_conflict(self, question: Question) -> bool:
        """False if the given code refutes the file by its lemmas alone, with no exercise's help.

        Only a built-in lab's theory can be tried, since only that is part of the reference, and
        only if it takes the whole problem.
        """
        module, _, name = question.run.theory.rpartition(".")
        is_exercise = any(exercise.name == name for exercise in self.lab.exercises)
        if not self.lab.folder.is_built_in or question.run.joins or is_exercise:
            return True
        theory: Any = getattr(reference(module), name)(**question.run.options)
        if not isinstance(theory, Theory):
            return True
        vars(theory).update(check=lambda _: [], splits=list)
        vars(theory).update(assume=lambda _: None, backtrack=lambda _: None)
        return Solver(lambda: theory).check(*question.formulas) == "sat"

    def arguments_of(self, case: Question) -> tuple[Any, ...]:
        run, sat = case.run, or_fallback(case.run.sat)
        return run.theory, run.options, case.formulas, run.models, sat, run.debug, run.joins

    def request_for(self, name: str, case: Question) -> bytes | None:
        return request("solve", *self.arguments_of(case))

    def size_of(self, case: Question) -> int:
        return len(case.formulas)

    def seconds_for(self, case: Question) -> float:
        return (2 + len(case.text) // 250) * (1 if has_cadical() else _PATIENCE_WITHOUT_CADICAL)

    def smaller(self, case: Question) -> Iterator[Question]:
        for rest in thinned(case.formulas):
            # Part of a satisfiable problem is satisfiable. Part of another needs a second look.
            if case.status == "sat" or _second_opinion(rest, patience=50_000) == "unsat":
                yield case._replace(formulas=rest)

    def outcome_fault(self, case: Question, outcome: Outcome) -> Fault | None:
        match outcome.value:
            case ("sat", dict(values)) if case.status == "sat":
                return model_fault(case.formulas, values)
            case (str(answer), _) if answer == case.status:
                wanted = answer == "sat" and case.run.models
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

    def exhibit_of(self, case: Question, value: Any) -> Exhibit:
        lines = [brief(formula.smtlib(), 100) for formula in case.formulas]
        graph = graph_if_bounds(case.formulas)
        return Exhibit(lines, case.formulas, case.status, draw(graph, cut=True) if graph else None)
