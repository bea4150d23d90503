"""Whatever a worker sends back gets a verdict, and is never taken for a failure of the kit."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from built_in import EXERCISES, LABS
from smtlab import FALSE, TRUE, ZERO, And, Edge, Eq, Ints, Not, Num
from smtlab.course.checking.feedback import Failure, worded
from smtlab.course.checking.lab_judges import sheet_of
from smtlab.runner.worker import Outcome
from support.grading import marker

x, y = Ints("x y")
TERMS = [x, ZERO, Num(3), TRUE, FALSE, y - x <= 2, Eq(x * y, 1), And(x < 1, Not(y < x)), x + y]
SIMPLE = st.sampled_from([*TERMS, None, True, False, "a", "b", "sat", "unsat", "unknown", 10**400])
SCALARS = SIMPLE | st.integers(-2, 2) | st.floats() | st.text(max_size=3)
VALUES = st.recursive(
    SCALARS,
    lambda inner: (
        st.lists(inner, max_size=3)
        | st.tuples(inner, inner)
        | st.dictionaries(SCALARS, inner, max_size=3)
        | st.builds(Edge, inner, inner, inner)
    ),
    max_leaves=8,
)


def assert_judged(judge, case, outcome):
    if fault := judge.outcome_fault(case, outcome):
        mistake = judge.likely_mistake(case, fault, lambda _: False)
        assert worded("f", judge, Failure(case, fault, outcome), 1, mistake).status == "failed"


@pytest.mark.slow(keep=26)
@pytest.mark.parametrize("exercise", EXERCISES.values(), ids=lambda exercise: exercise.name)
@settings(max_examples=settings().max_examples // 15)
@given(value=VALUES, extra=VALUES, index=st.integers(0, 30))
def test_an_exercises_reply(exercise, value, extra, index):
    sheet = sheet_of(exercise)
    assert_judged(sheet.judge, sheet.cases[index % len(sheet.cases)], Outcome(value, extra=extra))


@pytest.mark.parametrize("lab", LABS[1:], ids=lambda lab: lab.number)
@settings(max_examples=settings().max_examples // 10)
@given(value=VALUES | st.tuples(SIMPLE, VALUES), index=st.integers(0, 5))
def test_a_solvers_reply(lab, value, index):
    sheet = list(marker().suites(lab)[0].sheets.values())[index]
    assert_judged(sheet.judge, sheet.cases[0], Outcome(value))
