"""Lab 13: virtual substitution (Weispfenning, 1997)."""

from itertools import product

from smtlab import Candidate, Cases, NotStarted, Poly, PolyConstraint, Root


def root_candidates(constraint: PolyConstraint, x: str) -> list[Candidate]:
    """The roots in `x` of its polynomial, whose degree in `x` is at most 2.

    At any values of the other variables, the candidates whose conditions hold are just the real
    roots. If the polynomial then no longer depends on `x`, there is none. They are `is_above`
    just if the constraint does not allow the sign 0. Neither roots nor conditions have `x`.
    """
    raise NotStarted("root_candidates")  # TODO: your code replaces this line


def plug_in(p: Poly, x: str, root: Root) -> tuple[Poly, Poly]:
    """Two polynomials A and B, such that A + B·√c has the sign that `p` has with the root for `x`.

    That must hold wherever the root's c >= 0 and its d != 0. Neither has `x`. The degree of `p` may
    be any. If the root's b is the zero polynomial, so is B.
    """
    raise NotStarted("plug_in")  # TODO: your code replaces this line


def without_root(a: Poly, b: Poly, c: Poly, relation: str) -> Cases:
    """Cases that hold just where `a + b·√c relation 0` does, provided that c >= 0.

    Return at most 14. If b is the zero polynomial, return one case of one constraint.
    """
    raise NotStarted("without_root")  # TODO: your code replaces this line


def at_minus_infinity(constraint: PolyConstraint, x: str) -> Cases:
    """Cases without `x` that hold just where the constraint holds for all x that are low enough.

    The degree in `x` may be any, also 0.
    """
    raise NotStarted("at_minus_infinity")  # TODO: your code replaces this line


def just_above(constraint: PolyConstraint, x: str) -> Cases:
    """Cases that hold at a value of `x` just where the constraint holds a little above it.

    The degree in `x` may be any, also 0. The cases may have `x`.
    """
    raise NotStarted("just_above")  # TODO: your code replaces this line


def substitute_candidate(constraint: PolyConstraint, x: str, candidate: Candidate) -> Cases:
    """Cases without `x` that hold just where the constraint holds at the candidate.

    That need only be so where the candidate's conditions hold. The caller adds those.
    """
    raise NotStarted("substitute_candidate")  # TODO: your code replaces this line
