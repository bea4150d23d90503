"""Students get the judges of the labs that are handed out. Those must give nothing away."""

import ast
import importlib
import importlib.util
import inspect
import operator
import pkgutil
import sys
from functools import cache, partial
from itertools import combinations, pairwise
from random import Random

# A helper that is stopped for running too long must not be in the middle of importing it.
import networkx  # noqa: F401
import pytest

from built_in import EXERCISES, LABS
from smtlab import Edge, Judge, labs
from smtlab.course.checking.lab_judges import judge_of
from smtlab.labs.shared.driven import DrivenJudge
from smtlab.runner import codec
from smtlab.solver.reference import reference

MODULES = [found.name for found in pkgutil.walk_packages(labs.__path__, f"{labs.__name__}.")]
INPUTS, MOST_LINES = 12, 20_000
WATCHED = (labs.__path__[0], __file__)


@cache
def helpers():
    """Each function of a judge's module, and each method of a judge, by its full name."""
    found = {}
    for module in map(importlib.import_module, MODULES):
        for name, value in vars(module).items():
            if getattr(value, "__module__", None) != module.__name__:
                continue
            if inspect.isfunction(inspect.unwrap(value)):
                found[f"{module.__name__}.{name}"] = value
    for judge in map(judge_of, EXERCISES.values()):
        for name, _ in inspect.getmembers(type(judge), inspect.isfunction):
            if not hasattr(Judge, name):
                found[f"{type(judge).__module__}.{type(judge).__name__}.{name}"] = getattr(
                    judge, name
                )
    return found


def first_call(judge, case):
    """The encoded arguments, or None if the case does not begin with a call."""
    arguments = judge.arguments_of(case)
    if isinstance(judge, DrivenJudge):
        state, [(kind, *rest), *_] = arguments[0], [*arguments[1], ("end",)]
        arguments = (state, *rest) if kind in ("call", "assert") else None
    return arguments and codec.encode(list(arguments))


def result_of(function, positions, arguments):
    """What it returns for these of the arguments. One that is not meant for them may never end."""
    lines = iter(range(MOST_LINES))

    def counted(frame, event, argument):
        if next(lines, None) is None:
            raise TimeoutError
        return counted if frame.f_code.co_filename.startswith(WATCHED) else None

    tracer = sys.gettrace()
    sys.settrace(counted)
    try:
        result = function(*(arguments[position] for position in positions))
    finally:
        sys.settrace(tracer)
    return codec.decode(codec.encode(result))


@cache
def arities(function):
    parameters = inspect.signature(function).parameters.values()
    required = [p for p in parameters if p.default is p.empty and p.kind is p.POSITIONAL_OR_KEYWORD]
    return range(max(len(required), 1), len(parameters) + 1)


def solutions_among(candidates, name):
    """Those that return what the reference does, on inputs from all over the judge's list."""
    judge, solution = judge_of(EXERCISES[name]), getattr(reference(EXERCISES[name].module), name)
    cases = list(judge.inputs(Random(0)))
    calls = (
        first_call(judge, case) for case in cases[: -len(cases) // 4 : len(cases) // INPUTS + 1]
    )
    calls, count = list(filter(None, calls)), len(inspect.signature(solution).parameters)
    try:
        wanted = [result_of(solution, range(count), codec.decode(call)) for call in calls]
    except Exception:
        return []  # Its judge has a longer talk with the worker than one call.
    if all(result == wanted[0] for result in wanted):
        return []

    # Nearly all fail at once, on arguments of another type. They can share one copy of those.
    spare = codec.decode(calls[0])

    def agrees(function, positions):
        if all(isinstance(spare[position], int) for position in positions):
            return False  # No answer follows from a count alone, and a long input would be built.
        try:
            result_of(function, positions, spare)
            spare[:] = codec.decode(calls[0])
            results = (result_of(function, positions, codec.decode(call)) for call in calls)
            return all(map(operator.eq, results, wanted))
        except Exception:
            return False

    return [
        label
        for label, function in candidates.items()
        for arity in arities(function)
        if any(map(partial(agrees, function), combinations(range(count), arity)))
    ]


@pytest.mark.parametrize("lab", LABS[:8], ids=lambda lab: lab.number)
def test_no_helper_of_a_judge_solves_an_exercise(lab):
    """`test_planted_answers.py` has the other labs."""
    package = (f"smtlab.labs.lab{lab.number}", "smtlab.labs.shared")
    tried = {name: f for name, f in helpers().items() if name.startswith(package)}
    found = {exercise.name: solutions_among(tried, exercise.name) for exercise in lab.exercises}
    assert {name: labels for name, labels in found.items() if labels} == {}


def test_such_a_helper_would_be_found():
    def ring(network, edge, parent, note=""):
        nodes = [edge.source]
        while nodes[0] != edge.target:
            nodes.insert(0, parent[nodes[0]])
        return [edge, *(Edge(x, y, network.leaving[x][y]) for x, y in pairwise(nodes))]

    def endless(network):
        while True:
            network = network

    candidates = {"ring": ring, "endless": endless, "other": lambda edge: [edge]}
    assert solutions_among(candidates, "conflict_cycle") == ["ring"]


@cache
def imported_by(name):
    """The judges' modules that this one imports, also inside a function."""
    spec = importlib.util.find_spec(name)
    found = set()
    for node in ast.walk(ast.parse(spec.loader.get_source(name))):
        if isinstance(node, ast.ImportFrom):
            base = importlib.util.resolve_name("." * node.level + (node.module or ""), spec.parent)
            found |= {base, *(f"{base}.{alias.name}" for alias in node.names)}
    return found & set(MODULES)


def test_a_lab_imports_only_from_labs_that_it_builds_on():
    """Otherwise a handout would bring along another lab's judges."""

    def builds_on(lab):
        others = {EXERCISES[name].lab for name in lab.needs} - {lab}
        return {f"lab{lab.number}", "share"}.union(*map(builds_on, others))

    allowed = {f"lab{lab.number}": builds_on(lab) for lab in LABS} | {"share": {"share"}}
    for module in MODULES:
        folders = {name.split(".")[2][:5] for name in imported_by(module)}
        assert folders <= allowed[module.split(".")[2][:5]], module
