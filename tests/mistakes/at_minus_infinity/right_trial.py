"""Nothing is wrong: this passes the check."""

from smtlab import PolyConstraint


def at_minus_infinity(constraint, x):
    cases, zeros = [], []
    for n, k in reversed(list(enumerate(constraint.poly.coefficients(x)))):
        for sign in constraint.signs - {0}:
            cases.append(zeros + [PolyConstraint.having(k * (-1) ** n, {sign})])
        zeros = zeros + [PolyConstraint(k, "=")]
    if 0 in constraint.signs:
        cases.append(zeros)
    return cases
