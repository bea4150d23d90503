"""The judges of labs 08 to 14: their planted answers are right, and they give none away."""

import ast
import inspect
import sys
from contextlib import suppress
from itertools import islice, pairwise
from random import Random

import pytest

import mutation
from built_in import CATALOG, EXERCISES
from smtlab.course import build
from smtlab.course.checking.judge import SHORT
from smtlab.course.checking.lab_judges import judge_of
from smtlab.course.checking.trial import Sheet, Trial
from smtlab.labs.lab09_export import scopes
from smtlab.nra.points import is_rational
from smtlab.runner.program import Program
from smtlab.runner.worker import Worker
from smtlab.solver.reference import reference
from support import ROOT, SCALE, sampled
from support.workspaces import result_with_needs, sample

LATER = {name: own for name, own in EXERCISES.items() if "08" <= own.lab.number <= "14"}
# Whatever their input, these take a few steps and give a short answer.
WITHOUT_LONG_ANSWERS = {
    *("apply_selector", "linearity", "merge_signs", "my_strategy"),
    *("root_candidates", "without_root"),
}
# Shrinking their inputs must carry a planted answer along.
PLANTED = [
    *("lenient_apply", "free_symbols", "rename_bound", "minimal_logics"),
    *("unheard_equalities", "class_values", "guessed_equalities"),
    *("reduced_projection", "safe_projection", "next_sample", "smallest_cover"),
]


@pytest.fixture(scope="module")
def worker():
    definitions = {name: build.solved_definition(CATALOG, name) for name in EXERCISES}
    with Worker(Program(None, definitions, labs=CATALOG.worker_code)) as started:
        yield started


def solution(name):
    return getattr(reference(EXERCISES[name].module), name)


def ordinary_inputs(judge, rng):
    return [case for case in judge.inputs(rng) if not judge.long_family_of(case)]


def assert_reference_passes(worker, name, judge, cases):
    failure = Trial(name, judge, worker).first_failure(Sheet(name, judge, cases))
    assert failure is None, failure.fault.text


def test_each_exercise_that_can_have_a_long_answer_is_given_one():
    plain = {name for name, own in LATER.items() if not judge_of(own).long_families()}
    assert plain == WITHOUT_LONG_ANSWERS


@pytest.mark.parametrize("name", sampled(sorted(LATER.keys() - WITHOUT_LONG_ANSWERS), 15))
def test_short_members_of_each_family_are_sound(name, worker):
    judge = judge_of(LATER[name])
    members = [
        family.of_length(length)
        for family in judge.long_families()
        for length in (1, 2, 5, SHORT)
        if length in family.lengths
    ]
    assert_reference_passes(worker, name, judge, members)


@pytest.mark.parametrize("name", PLANTED)
def test_shrinking_keeps_the_planted_answer(name, worker):
    rng, judge, reached = Random(name), judge_of(LATER[name]), []
    cases = ordinary_inputs(judge, rng)
    for case in rng.choices(cases, k=8 * SCALE):
        while options := list(islice(judge.smaller(case), 30)):
            reached.append(case := rng.choice(options))
    assert reached
    assert_reference_passes(worker, name, judge, reached)


def test_the_free_symbols_of_the_small_formulas_are_planted_rightly():
    for case in scopes.small_formulas():
        assert solution("free_symbols")(case.root) == case.free


@pytest.mark.parametrize("name", ["next_sample", "smallest_cover"])
def test_each_piece_of_the_line_has_a_test_point(name):
    for case in ordinary_inputs(judge_of(LATER[name]), Random(1)):
        ends = sorted(case.ends - {None})
        assert set(ends) <= set(case.points)
        rationals = [point for point in case.points if is_rational(point)]
        for low, high in pairwise([None, *ends, None]):
            assert any((low is None or low < n) and (high is None or n < high) for n in rationals)


def test_a_cut_off_conflict_shrinks_to_the_shortest_row_that_shows_it():
    result = result_with_needs("row_conflict", sample("row_conflict", "wrong_cut_off_row"))
    headline, row, explanation = result.message.split("\n\n")
    assert headline == "row_conflict: wrong on 26 constraints (shrunk from 112)"
    assert row.strip().startswith("s = x1 + x2 + … + x24.")
    assert "gives -x24 ≤ -1, in which the variables do not cancel" in explanation
    assert "Is there a limit in your code" in explanation
    assert len(result.message) < 650


@pytest.mark.parametrize(
    ("name", "place"),
    [("infeasible_subset", "the result"), ("safe_projection", "for n, part in enumerate(kept)")],
)
def test_a_cut_off_in_the_reference_is_caught(name, place):
    [mutant] = [m for m in mutation.cutoffs_of(name, 24) if m.change == f"{place}  :  cut off"]
    assert mutation.is_caught(name, mutant.source)


def test_a_fault_that_is_there_at_any_length_gets_the_usual_advice():
    source = sample("row_conflict", "wrong_cut_off_row").replace(
        "pairs[:24]", "[(n, limit._replace(reasons=limit.reasons[:1])) for n, limit in pairs]"
    )
    result = result_with_needs("row_conflict", source)
    assert result.mistake == "foreign"
    assert "x1 ≤ 0 because of ('p1', 'p2')" in result.message


def helpers_beside(name):
    """The plain functions of the judges' package for this exercise."""
    package = (f"smtlab.labs.lab{EXERCISES[name].lab.number}", "smtlab.labs.shared")
    for module_name, module in list(sys.modules.items()):
        if module_name.startswith(package):
            for value in vars(module).values():
                if inspect.isfunction(inspect.unwrap(value)) and value.__module__ == module_name:
                    yield value


@pytest.mark.parametrize("name", ["free_symbols", "cell_samples", *sampled(LATER, 6)])
def test_no_helper_of_a_judge_solves_its_exercise(name):
    judge = judge_of(LATER[name])
    cases = list(islice(judge.inputs(Random(0)), 8))
    answers = [solution(name)(*judge.arguments_of(case)) for case in cases]
    for helper in helpers_beside(name):
        found = None
        with suppress(Exception):
            found = [helper(*judge.arguments_of(case)) for case in cases]
        assert found != answers or set(map(repr, answers)) == {"None"}, helper


def test_a_lab_imports_from_no_later_lab():
    imports = [
        (path.parent.name, node.module.split(".")[0])
        for path in (ROOT / "src" / "smtlab" / "labs").glob("lab*/*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.ImportFrom) and node.level == 2 and node.module.startswith("lab")
    ]
    assert imports
    assert [(lab, imported) for lab, imported in imports if imported > lab] == []
