"""Model-written. Splits by the sign of the discriminant, and has the signs in the denominator."""

from smtlab import Candidate, Poly, PolyConstraint, Root


def root_candidates(constraint, x):
    p, zero = constraint.poly, Poly(0)
    c, b = p.at({x: 0}), p.derivative(x).at({x: 0})
    a = p.derivative(x).derivative(x) / 2
    under, square = b**2 - 4 * a * c, a * a > 0
    found = [
        (Root(c, zero, zero, -b), [a * a <= 0, b * b > 0]),
        (Root(b, zero, zero, -2 * a), [square, PolyConstraint(under, "=")]),
        (Root(b, Poly(1), under, -2 * a), [square, under > 0]),
        (Root(-b, Poly(1), under, 2 * a), [square, under > 0]),
    ]
    is_strict = constraint.relation in ("<", ">", "!=")
    return [Candidate(root, is_strict, conditions) for root, conditions in found]
