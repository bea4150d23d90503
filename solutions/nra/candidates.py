"""Lab 13: virtual substitution (Weispfenning, 1997)."""

from itertools import product

from smtlab import Candidate, Cases, NotStarted, Poly, PolyConstraint, Root


def root_candidates(constraint: PolyConstraint, x: str) -> list[Candidate]:
    """The roots in `x` of its polynomial, whose degree in `x` is at most 2.

    At any values of the other variables, the candidates whose conditions hold are just the real
    roots. If the polynomial then no longer depends on `x`, there is none. They are `is_above`
    just if the constraint does not allow the sign 0. Neither roots nor conditions have `x`.
    """
    ### BEGIN SOLUTION
    zero, one = Poly(0), Poly(1)
    c, b, a = (*constraint.poly.coefficients(x), zero, zero)[:3]
    is_above, found = 0 not in constraint.signs, []
    if b:
        conditions = PolyConstraint(a, "="), PolyConstraint(b, "!=")
        found.append(Candidate(Root(-c, zero, zero, b), is_above, conditions))
    if a:
        under = b * b - 4 * a * c
        conditions = PolyConstraint(a, "!="), under >= 0
        found += [Candidate(Root(-b, s, under, 2 * a), is_above, conditions) for s in (one, -one)]
    return found
    ### END SOLUTION


def plug_in(p: Poly, x: str, root: Root) -> tuple[Poly, Poly]:
    """Two polynomials A and B, such that A + B·√c has the sign that `p` has with the root for `x`.

    That must hold wherever the root's c >= 0 and its d != 0. Neither has `x`. The degree of `p` may
    be any. If the root's b is the zero polynomial, so is B.
    """
    ### BEGIN SOLUTION
    a, b, c, d = root
    plain, *lower = reversed(p.coefficients(x))
    rooted, power = Poly(0), Poly(1)
    for coefficient in lower:
        power *= d
        plain, rooted = plain * a + rooted * b * c + coefficient * power, plain * b + rooted * a
    return (plain * d, rooted * d) if len(lower) % 2 else (plain, rooted)
    ### END SOLUTION


def without_root(a: Poly, b: Poly, c: Poly, relation: str) -> Cases:
    """Cases that hold just where `a + b·√c relation 0` does, provided that c >= 0.

    Return at most 14. If b is the zero polynomial, return one case of one constraint.
    """
    ### BEGIN SOLUTION
    if not b:
        return [[PolyConstraint(a, relation)]]
    if relation in (">", ">="):
        return without_root(-a, -b, c, relation.replace(">", "<"))
    gap = a * a - b * b * c
    return {
        "=": [[a * b <= 0, PolyConstraint(gap, "=")]],
        "!=": [[a * b > 0], [PolyConstraint(gap, "!=")]],
        "<": [[a < 0, gap > 0], [b <= 0, a < 0], [b <= 0, gap < 0]],
        "<=": [[a <= 0, gap >= 0], [b <= 0, gap <= 0]],
    }[relation]
    ### END SOLUTION


def at_minus_infinity(constraint: PolyConstraint, x: str) -> Cases:
    """Cases without `x` that hold just where the constraint holds for all x that are low enough.

    The degree in `x` may be any, also 0.
    """
    ### BEGIN SOLUTION
    cases, vanished = [], list[PolyConstraint]()
    for power, coefficient in reversed(list(enumerate(constraint.poly.coefficients(x)))):
        if signs := {sign * (-1) ** power for sign in constraint.signs if sign}:
            cases.append([*vanished, PolyConstraint.having(coefficient, signs)])
        vanished.append(PolyConstraint(coefficient, "="))
    return [*cases, vanished] if 0 in constraint.signs else cases
    ### END SOLUTION


def just_above(constraint: PolyConstraint, x: str) -> Cases:
    """Cases that hold at a value of `x` just where the constraint holds a little above it.

    The degree in `x` may be any, also 0. The cases may have `x`.
    """
    ### BEGIN SOLUTION
    cases, vanished, p = [], list[PolyConstraint](), constraint.poly
    for _ in range(p.degree(x) + 1):
        if signs := constraint.signs - {0}:
            cases.append([*vanished, PolyConstraint.having(p, signs)])
        vanished.append(PolyConstraint(p, "="))
        p = p.derivative(x)
    return [*cases, vanished] if 0 in constraint.signs else cases
    ### END SOLUTION


def substitute_candidate(constraint: PolyConstraint, x: str, candidate: Candidate) -> Cases:
    """Cases without `x` that hold just where the constraint holds at the candidate.

    That need only be so where the candidate's conditions hold. The caller adds those.
    """
    ### BEGIN SOLUTION
    root = candidate.root
    if root is None:
        return at_minus_infinity(constraint, x)
    found = []
    for case in just_above(constraint, x) if candidate.is_above else [[constraint]]:
        options = [without_root(*plug_in(c.poly, x, root), root.c, c.relation) for c in case]
        found += [[c for part in choice for c in part] for choice in product(*options)]
    return found
    ### END SOLUTION
