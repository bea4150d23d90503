"""The reference's arrays and datatypes, against Z3 and the validator."""

from collections import Counter
from itertools import product
from random import Random

import pytest

from smtlab import (
    BOOL,
    INT,
    ConstantArray,
    Consts,
    Distinct,
    Eq,
    Ints,
    Select,
    SmtlabError,
    Solver,
    Sort,
    Store,
    Var,
    array_sort,
    as_term,
    nth_value,
    read_formulas,
    run_script,
    sort_size,
    validate,
)
from smtlab.labs.lab17_arrays import hidden
from smtlab.model.model import Model
from smtlab.model.sort_values import is_value
from smtlab.sat.hosts import HOSTS
from support import SCALE, sampled, structured

ROW = array_sort(INT, INT)
a, b = Consts("a b", ROW)
i, j, x = Ints("i j x")


@pytest.mark.parametrize("sat", HOSTS)
@pytest.mark.parametrize("maker", [structured.ArrayScriptMaker, structured.DatatypeScriptMaker])
def test_generated_scripts_agree_with_z3(maker, sat):
    answers = Counter()
    for seed in sampled(range(50 * SCALE), 35 * SCALE):
        solver = Solver(sat=sat, check_models=True)
        answers.update(structured.confirm_and_validate(maker, seed, solver))
    assert answers["sat"] > 10 and answers["unsat"] > 10


@pytest.mark.parametrize("family", [hidden.commuting, hidden.swapped, hidden.inverted])
def test_the_families_of_stores(family):
    for sort, holds in product([hidden.DECLARED, hidden.INTEGERS], [True, False]):
        answer = Solver(check_models=True).check(*family(5, sort, Random(0), holds))
        assert answer == ("sat" if holds else "unsat")


def test_an_equation_between_arrays_is_not_solved_as_a_sum():
    solver = Solver(check_models=True)
    solver.add(Eq(x, Select(a, i)), Eq(a, b), Eq(x, Select(b, i)))
    assert solver.check() == "sat"


def test_no_unsat_rests_on_the_size_of_a_declared_sort():
    sort, k = array_sort(Sort("U"), INT), Var("k", Sort("U"))
    solver = Solver()
    # This holds if U has just one value.
    assert (
        solver.check(Eq(Store(ConstantArray(sort, 0), k, 1), ConstantArray(sort, 1))) == "unknown"
    )
    assert "how many values a declared sort has" in solver.reason_unknown
    assert Solver().check(Eq(ConstantArray(sort, 0), ConstantArray(sort, 1))) == "unsat"


def test_a_lemma_may_put_a_formula_into_a_term():
    flags = Consts("c d e f g", array_sort(BOOL, BOOL))
    assert Solver(check_models=True).check(Distinct(flags[:4])) == "sat"
    assert Solver().check(Distinct(flags)) == "unsat"


def test_long_chains_need_no_recursion():
    array = a
    for _ in range(3000):
        array = Store(array, j, x)
    assert Solver().check(i < j, Select(array, i) < Select(a, i)) == "unsat"
    number = "(succ " * 3000 + "n" + ")" * 3000
    script = f"{structured.DATATYPES}(declare-const n Nat)(assert (= n {number}))(check-sat)"
    assert run_script(f"(declare-sort U 0){script}") == ["unsat"]


def test_a_model_completes_each_instance_of_a_selector():
    script = f"""(declare-sort U 0){structured.DATATYPES}
        (assert (= (head (as nil (List Int))) 7))
        (assert (= (head (as nil (List Colour))) blue))
        (assert (= (left (pair red true)) red)) (check-sat)"""
    answer, model = run_script(f"{script}(get-model)")
    assert answer == "sat" and model.count("(define-fun head") == 2 and "left" not in model
    assert validate(script, model).status == "valid"


@pytest.mark.parametrize(
    ("written", "size"),
    [
        *[("Bool", 2), ("Pair", 6), ("(Option (Option Colour))", 5), ("(Array Colour Bool)", 8)],
        *[(name, None) for name in ("Int", "U", "Nat", "Tree", "Buffer", "(List Colour)")],
        *[("(Array Int Bool)", None), ("(Array Bool Nat)", None)],
    ],
)
def test_the_values_of_a_sort_are_numbered(written, size):
    script = f"(declare-sort U 0){structured.DATATYPES}(declare-const v {written})(assert (= v v))"
    sort = read_formulas(script)[0].left.sort
    values = [nth_value(sort, n) for n in range(size or 60)]
    assert sort_size(sort) == size and len(set(values)) == len(values)
    assert all(is_value(v, sort) and Model({}).evaluate(as_term(v, sort)) == v for v in values)
    with pytest.raises(SmtlabError, match="has no value with the number"):
        nth_value(sort, size or -1)


def test_array_terms_match_and_are_those_of_the_parser():
    [read] = read_formulas(
        "(declare-const a (Array Int Int))(assert (= (select (store a 1 2) 3) 4))"
    )
    assert read.left is Select(Store(a, 1, 2), 3)
    match read.left:
        case Store() | ConstantArray():
            pytest.fail("it is a select")
        case Select(Store(array, _, element), index):
            assert (array, element.value, index.value) == (a, 2, 3)
    with pytest.raises(SmtlabError, match="Select needs a term of an array sort"):
        Select(i, a)
