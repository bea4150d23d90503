"""Polynomials and algebraic points, against identities and Z3's own algebraic numbers."""

from fractions import Fraction
from itertools import product
from operator import add, mul, sub
from random import Random

import flint
import pytest
import z3

from smtlab import Poly, Polys, Root, between, real_roots, sign_at, subresultants
from smtlab.arith import algebraic
from smtlab.arith.algebraic import Algebraic, square_root
from smtlab.base import interruptible
from smtlab.base.time_limits import within
from smtlab.labs.shared.polynomials import random_poly
from smtlab.nra import points, poly
from smtlab.nra.points import value_at
from smtlab.runner import codec
from smtlab.solver.reference import reference
from support import SCALE

x, y, z = Polys("x y z")
TWO, THREE, SIX = (real_roots(x * x - n)[1] for n in (2, 3, 6))


def test_equal_polynomials_are_equal_however_they_were_made():
    assert {x + y - y, (z + x) - z, x * 2 / 2} == {x} and x - x + 3 == 3
    assert hash(x - x + 3) == hash(3) and not x - x
    assert str(3 * x * x * y - y / 2 - 1) == "3x²y - (1/2)y - 1"


def test_a_constraint_is_no_truth_value():
    with pytest.raises(TypeError, match="neither true nor false"):
        sorted([x, y])


def test_a_value_that_is_exactly_or_almost_zero():
    point = {"x": TWO, "y": THREE, "z": SIX}
    for tiny in (0, Fraction(1, 10**400), Fraction(-1, 10**400)):
        assert sign_at(x * y - z + tiny, point) == (tiny > 0) - (tiny < 0)
    assert value_at(x * y, point) == SIX == square_root(6)
    assert Root(x, Poly(-1), z * z - 4, y).value(point) == 0


def test_signs_agree_with_z3():
    def number(value):
        return z3.Sqrt(z3.RealVal(-value.coefficients[0]))

    signs = set()
    for seed in range(60 * SCALE):
        rng = Random(seed)
        p = random_poly(rng, "xyz", 3, 3) * rng.choice([1, x * y - z, x * z - 2 * y])
        p += rng.choice([0, random_poly(rng, "xyz", 2, 1)])
        point = {"x": TWO, "y": THREE, "z": SIX}
        total = z3.RealVal(0)
        for a, monomial in p.terms():
            factors = [number(point[v]) for v, n in monomial.degrees.items() for _ in range(n)]
            total += z3.Product([z3.RealVal(int(a)), *map(z3.simplify, factors)])
        signs.add(sign := sign_at(p, point))
        assert z3.is_true(z3.simplify([total == 0, total > 0, total < 0][sign])), seed
    assert signs == {-1, 0, 1}


def test_subresultants_count_the_common_roots():
    for shared in range(4):
        common = (x - y) ** shared
        found = subresultants(common * (x * x + y + 1), common * (2 * x + y * y), "x")
        assert [bool(part) for part in found] == [False] * shared + [True]


def test_subresultants_of_sparse_polynomials_are_minors_of_the_sylvester_matrix():
    rng = Random(0)
    for _ in range(40 * SCALE):
        rows = [
            [rng.randint(1, 3), *rng.choices([0, 0, 0, 1, -2], k=rng.randint(1, 6))] for _ in "pq"
        ]
        p, q = (sum(a * x**n for n, a in enumerate(reversed(row))) for row in rows)
        for k, found in enumerate(subresultants(p, q, "x")):
            size = p.degree() + q.degree() - 2 * k
            minor = [
                ([0] * shift + row + [0] * size)[:size]
                for row, other in zip(rows, (q, p), strict=True)
                for shift in range(other.degree() - k)
            ]
            assert abs(found.constant) == abs(int(flint.fmpz_mat(minor).det()))


def test_arithmetic_with_constants_agrees_with_that_of_numbers():
    operands = [Poly(0), Poly(1), Poly(Fraction(-2, 3)), y - y, y - y + 1, z - z + 5, x, x * y - 1]
    point = {"x": 3, "y": Fraction(1, 2)}
    for p, q, operation in product(operands, operands, (add, sub, mul)):
        assert operation(p, q).at(point) == operation(p.at(point).constant, q.at(point).constant)
    with pytest.raises(TypeError, match="not exact"):
        Poly(0) * 0.5


def test_roots_over_a_point_whose_conjugate_makes_the_polynomial_vanish():
    roots_over = reference("nra.projection").roots_over
    assert roots_over((x + y) * (z - x), "z", {"x": TWO, "y": TWO}) == [TWO]
    assert roots_over((x + y) * (z - x), "z", {"x": TWO, "y": -TWO}) is None


def test_between_gives_short_numbers():
    ends = [(None, None), (TWO, THREE), (None, -TWO), (0, Fraction(1, 3)), (2, None), (-1, 0)]
    half = Fraction(1, 2)
    assert [between(*pair) for pair in ends] == [0, 3 * half, -2, half / 2, 3, -half]


def test_long_operations_give_the_same_in_another_process(monkeypatch):
    def work(n):
        p = (x + n * y + 1) ** 3 - n
        roots = real_roots(p.resultant(x * y + n, "y"))
        return p.factors(), p.at({"x": 2}), p.lcm(x), roots, roots[0] * TWO

    plain, asked = interruptible.call, []
    monkeypatch.setattr(
        interruptible, "call", lambda _, *rest: asked.append(1) or plain(True, *rest)
    )
    elsewhere = within(100, lambda: work(11))
    monkeypatch.undo()
    for cached in (poly._factors, poly._resultant, points._real_roots, algebraic._balls):
        cached.cache_clear()
    assert len(asked) > 5 and elsewhere == work(11)


def test_decoding_takes_no_algebraic_number_on_trust():
    value = [x * y / 3 - 10**40 > 0, TWO]
    assert codec.decode(codec.encode(value)) == value
    for forged in (Algebraic((-4, 0, 1), 1), Algebraic((-2, 0, 1), 2), Algebraic((-4, 0, 2), 1)):
        with pytest.raises(ValueError):
            codec.decode(codec.encode(forged))
