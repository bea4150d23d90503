"""Cuts that last, integers that wrap around, and numbers that are only compared."""

from itertools import product
from random import Random

import pytest

from smtlab import INT, Add, Distinct, Eq, Function, Implies, Ints, Ite, Not, Or, Solver, Tableau
from smtlab.sat.hosts import HOSTS
from smtlab.solver.reference import reference
from support import SCALE, oracle

each_host = pytest.mark.parametrize("sat", HOSTS)


def solved(*formulas, **options):
    solver = Solver(check_models=True, **options)
    solver.add(*formulas)
    return solver.check(), solver.statistics


def test_a_cut_keeps_every_integer_point_of_its_constraint():
    cuts_from, count = reference("simplex.lasting_cuts").cuts_from, 0
    unknowns = Ints("a b c")
    for seed in range(60 * SCALE):
        rng = Random(seed)
        factors, total = [1, rng.randint(2, 9), rng.randint(-9, -2)], rng.randint(-9, 9)
        ranges = [range(low := rng.randint(-2, 1), low + rng.randint(2, 4)) for _ in unknowns]
        bounds = [b for x, r in zip(unknowns, ranges, strict=True) for b in (x >= r[0], x <= r[-1])]
        tableau = Tableau.of(
            Add([a * x for a, x in zip(factors, unknowns, strict=True)]) <= total, *bounds
        )
        points = [p for p in product(*ranges) if sum(map(int.__mul__, factors, p)) <= total]
        for cut in cuts_from(tableau, "s1"):
            count += 1
            for point in points:
                value = dict(zip("abc", point, strict=True))
                assert sum(a * value[x] for x, a in cut.row.items()) >= cut.bound, seed
    assert count > 30


def bins(sizes, counts, capacity, number):
    """Each bin holds at most one item of the first size."""
    held = [Ints(" ".join(f"n{b}_{i}" for i in range(len(sizes)))) for b in range(number)]
    for own in held:
        yield Add([size * n for size, n in zip(sizes, own, strict=True)]) <= capacity
        yield from [own[0] <= 1, *(n >= 0 for n in own)]
    for column, count in zip(zip(*held, strict=True), counts, strict=True):
        yield Eq(Add(column), count)


@each_host
def test_room_that_no_item_fills_is_found_without_trying_every_packing(sat):
    # Beside the item of size 11, 4 units stay empty. So 12 bins waste 28, and only 23 are spare.
    assert solved(*bins([11, 5, 10, 15], [7, 24, 30, 8], 55, 12), sat=sat)[0] == "sat"
    answer, statistics = solved(*bins([11, 5, 10, 15], [7, 28, 30, 8], 55, 12), sat=sat)
    assert answer == "unsat" and statistics.theory_checks < 30


def test_packings_agree_with_z3():
    answers = set()
    for seed in range(15 * SCALE):
        rng = Random(seed)
        sizes = [rng.randint(2, 13), *(rng.choice([3, 6, 9, 12, 4]) for _ in range(2))]
        counts = [rng.randint(1, 4), rng.randint(2, 7), rng.randint(2, 7)]
        capacity = sum(map(int.__mul__, sizes, counts)) // 4 + rng.randint(1, 3)
        formulas = list(bins(sizes, counts, capacity, 4))
        declarations = [f"(declare-const n{b}_{i} Int)" for b in range(4) for i in range(3)]
        expected = oracle.answer(*declarations, *oracle.asserting(f.smtlib() for f in formulas))
        assert solved(*formulas, sat=HOSTS[seed % 2])[0] == expected, seed
        answers.add(expected)
    assert answers == {"sat", "unsat"}


@each_host
def test_sums_that_wrap_around_are_equal_in_any_order(sat):
    words = Ints("a b c d e f g h")

    def total(terms):
        result, *rest = terms
        for term in rest:
            result = Ite(result + term < 4096, result + term, result + term - 4096)
        return result

    ranges = [bound for word in words for bound in (word >= 0, word < 4096)]
    answer, statistics = solved(*ranges, Not(Eq(total(words), total(words[::-1]))), sat=sat)
    assert answer == "unsat" and statistics.theory_checks == 0
    assert solved(*ranges, Not(Eq(total(words), total(words[1:]))), sat=sat)[0] == "sat"


@each_host
def test_arithmetic_hears_of_a_mere_comparison_when_the_models_disagree(sat):
    x, y, z = Ints("x y z")
    f = Function("f", [INT], INT)
    through_f = [Eq(f(z), x), Not(Eq(f(z), y)), x >= 0, y >= 0]
    assert solved(*through_f, x + y <= 0, sat=sat)[0] == "unsat"
    assert solved(*through_f, x + y <= 1, sat=sat)[0] == "sat"
    assert solved(Eq(f(z), x), Eq(f(z), y + 1), x <= y, sat=sat)[0] == "unsat"
    images = [f(n) for n in range(4)]
    choices = [Or(Eq(image, x), Eq(image, y), Eq(image, 7)) for image in images]
    assert solved(*choices, Distinct(*images), sat=sat)[0] == "unsat"


def test_equations_are_solved_in_a_negated_implication():
    x, y, z = Ints("x y z")
    answer, statistics = solved(Not(Implies(Eq(x, y + z), Or(x - y >= z, Not(Eq(z, 2))))))
    assert answer == "unsat" and statistics.passes == ["equation solving"]
