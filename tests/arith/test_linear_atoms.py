import operator
from fractions import Fraction
from random import Random

import pytest

from smtlab import INT, Bools, Distinct, Function, Ints, Ite, LinearAtom, Model, Reals, Unsupported
from smtlab.terms.walk import atoms, variables
from smtlab.testing.generating import generate
from smtlab.testing.logics import samples_of
from smtlab.testing.shapes import Shapes
from smtlab.testing.steps import formulas_of
from support import SCALE

x, y = Ints("x y")
HOLDS = {"<=": operator.le, "<": operator.lt, "=": operator.eq, "!=": operator.ne}


def holds(atom, values):
    total = sum(a * values[variable] for variable, a in atom.coefficients.items())
    return HOLDS[atom.relation](total, atom.bound)


def test_it_means_what_the_atom_means():
    shapes = Shapes("", [one for one in samples_of("QF_LRA") if "ite" not in one.smtlib()])
    for seed in range(20 * SCALE):
        steps, model, _ = generate(shapes, Random(seed), {})
        for atom in atoms(*formulas_of(steps)):
            values = {variable: model[variable] for variable in variables(atom)}
            truth = Model(values).evaluate(atom)
            assert holds(LinearAtom.of(atom), values) == truth
            assert holds(LinearAtom.of(~atom), values) != truth


def test_numbers_are_plain():
    [r] = Reals("r")
    assert LinearAtom.of(x - x >= 1) == ({}, "<=", -1)
    atom = LinearAtom.of(r * Fraction(4, 2) < Fraction(1, 3))
    assert atom == ({r: 2}, "<", Fraction(1, 3)) and type(atom.coefficients[r]) is int


@pytest.mark.parametrize(
    "atom",
    [
        x * y < 1,
        Function("f", [INT], INT)(x) < 1,
        Ite(x < 0, x, y) < 1,
        Distinct(x, y, 1),
        *Bools("p"),
    ],
)
def test_anything_else_is_refused(atom):
    with pytest.raises(Unsupported):
        LinearAtom.of(atom)
