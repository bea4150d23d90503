"""Which built-in theory is picked, and which lab is advised, for each state of a student's work."""

import pytest

from built_in import CATALOG
from smtlab import REAL, Eq, Function, Ints, Reals, SmtlabError, Solver
from smtlab.cdclt.declarations import of_built_in_labs
from smtlab.solver.reference import reference

i, j = Ints("i j")
x, y = Reals("x y")
f = Function("f", (REAL,), REAL)
INTEGERS, REALS, SUM, MIXED, PRODUCT = i < j, x < y, x + y < 1, f(x) < f(y), Eq(x * y, 2)


def picked(formula, labs, without=()):
    started = {e.name for e in CATALOG.exercises.values() if e.lab.number in labs.split()}
    told = []
    choice = reference("choice").strongest(started - set(without), tell=told.append)
    try:
        assert Solver(lambda: choice).check(formula) != "unsat"
    except SmtlabError as error:
        return str(error).splitlines()[-1]
    [description] = told
    return description


@pytest.mark.parametrize(
    ("formula", "labs", "expected"),
    [
        (INTEGERS, "", "lab 01 is not finished, so the given theory tries small values"),
        (INTEGERS, "10", "your simplex, with propagation"),
        (INTEGERS, "01 10", "your rewrites; lab 02 is not started, so small values are tried"),
        (INTEGERS, "01 02 10", "your rewrites and your find_negative_cycle"),
        (INTEGERS, "01 02 04 10", "your rewrites and your repair, with propagation"),
        (REALS, "01 02 10", "your simplex, with propagation"),
        (REALS, "01 02", "Your solver decides this after lab 04, or by MCSat after lab 06."),
        (SUM, "01 04", "Your solver decides this after lab 10, or by MCSat after lab 06."),
        (SUM, "06", "your MCSat plugins"),
        (SUM, "06 12", "your modules for nonlinear arithmetic"),
        (MIXED, "05 10", "Your solver decides this after lab 11, or by MCSat after lab 07."),
        (MIXED, "05 10 11", "your congruence closure and your simplex, combined"),
        (
            MIXED,
            "01 04 05 10 11",
            "your congruence closure and your rewrites and your repair, combined",
        ),
        (PRODUCT, "10", "Your solver decides this after labs 12 to 14."),
    ],
)
def test_the_pick_and_the_advice(formula, labs, expected):
    assert picked(formula, labs) == expected


def test_an_optional_exercise_switches_its_option():
    assert picked(SUM, "10", ["implied_bounds"]) == "your simplex"
    assert picked(INTEGERS, "01 02", ["find_negative_cycle"]).endswith("your has_negative_cycle")


def test_the_reference_has_what_the_manifests_declare():
    assert of_built_in_labs() == list(CATALOG.theories)
