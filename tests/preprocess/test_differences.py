import pytest

from smtlab import Ints, parse
from smtlab.preprocess.differences import has_shape, into_shapes
from smtlab.terms.walk import atoms

x, y = Ints("x y")


@pytest.mark.parametrize("op", ["<", "<=", ">", ">=", "=", "distinct"])
@pytest.mark.parametrize(
    ("given", "shaped"),
    [
        ("(- y x) 3", "(- y x) 3"),
        ("3 (- y x)", "3 (- y x)"),
        ("y x", "y x"),
        ("(- 3) x", "(- 3) x"),
        ("y (+ x 3)", "(- y x) 3"),
        ("(+ 1 2) (- y x)", "3 (- y x)"),
        ("(+ x 1) 4", "x 3"),
        ("4 (+ x 1)", "3 x"),
        ("(* 2 (- y x)) 6", "(- y x) 3"),
    ],
)
def test_the_operator_and_the_constants_side_are_left_to_the_student(op, given, shaped):
    assert into_shapes([parse(f"({op} {given})")]) == [parse(f"({op} {shaped})")]


def test_nested_ite_grows_linearly():
    term = "x"
    for level in range(200):
        term = f"(let ((t {term})) (ite (< y {level}) (+ t 1) t))"
    found = atoms(*into_shapes([parse(f"(< {term} 0)")]))
    assert all(map(has_shape, found))
    assert len(found) <= 3 * 200 + 1
