"""What the judges of remainders and Gröbner bases share. FLINT decides ideal membership."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import islice
from math import prod
from random import Random
from typing import Any

import flint

from ...course.checking.judge import (
    Exhibit,
    Fault,
    thinned,
)
from ...nra.poly import Poly, PolyConstraint, Polys
from ...nra.records import Tracked
from ..shared.polynomials import code, random_poly, simpler_polys

_NAMES = ("w", "x", "y", "z")
W, X, Y, Z = Polys("w x y z")
_INTEGER_RING = flint.fmpz_mpoly_ctx.get(_NAMES, "degrevlex")
_RATIONAL_RING = flint.fmpq_mpoly_ctx.get(_NAMES, "degrevlex")
_HIGHEST_DEGREE = 20
Powers = tuple[int, ...]
CHANGED_LIST = Fault("changed", "It changes the list that it is given.")


def _over_integers(p: Poly) -> Any:
    """A multiple of `p` with integer coefficients, as a FLINT polynomial."""
    raw = p.raw.project_to_context(_RATIONAL_RING)
    for at in range(len(raw)):
        raw *= raw.coefficient(at).q
    return _INTEGER_RING.from_dict({powers: a.p for powers, a in raw.terms()})


def as_poly(raw: Any) -> Poly:
    terms = (int(a) * prod(map(pow, (W, X, Y, Z), map(int, ns))) for ns, a in raw.terms())
    return sum(map(Poly(1).__mul__, terms), Poly(0))


@lru_cache(1024)
def ideal_of(polys: tuple[Poly, ...]) -> Any:
    """FLINT's generators of the ideal, by which it decides membership."""
    return flint.fmpz_mpoly_vec([*map(_over_integers, polys)], _INTEGER_RING).buchberger_naive()


def residue(p: Poly, members: Iterable[Tracked]) -> Any:
    """The remainder up to a constant factor. It is 0 just if `p` lies in the members' ideal."""
    polys = tuple(member.poly for member in members)
    if not polys or not p:
        return _over_integers(p)
    return _over_integers(p).reduction_primitive_part(ideal_of(polys))


def exponent_vectors(p: Poly) -> list[Powers]:
    return [tuple(map(int, powers)) for powers in p.raw.project_to_context(_RATIONAL_RING).monoms()]


def monomial_divides(head: Sequence[int], powers: Sequence[int]) -> bool:
    return all(a <= b for a, b in zip(head, powers, strict=True))


def is_tracked(value: Any) -> bool:
    return (
        isinstance(value, Tracked)
        and isinstance(value.poly, Poly)
        and isinstance(value.origins, frozenset)
    )


def is_testable(p: Poly, given: Iterable[Tracked]) -> bool:
    """Are its variables known, and its degree low enough, for FLINT to test it quickly?"""
    highest = max([_HIGHEST_DEGREE, *(2 * member.poly.degree() + 2 for member in given)])
    return p.degree() <= highest and set(p.variables) <= set(_NAMES)


def with_letter_origins(*polys: Poly) -> list[Tracked]:
    return [Tracked(p, frozenset(name)) for p, name in zip(polys, "abcdef", strict=False)]


def with_numbered_origins(polys: Iterable[Poly]) -> list[Tracked]:
    return [Tracked(p, frozenset([f"e{n}"])) for n, p in enumerate(polys, start=1)]


def unrelated_monomials(count: int) -> list[Poly]:
    """Monomials of the same total degree, so that none divides another. Each contains z."""
    powers = ((i, j, 14 - i - j) for i in range(15) for j in range(15 - i))
    return [X**i * Y**j * Z ** (k + 1) for i, j, k in islice(powers, count)]


def random_nonconstant(rng: Random, names: str, degree: int, terms: int) -> Poly:
    while not (p := random_poly(rng, names, degree, terms)).variables:
        pass
    return p


def simpler_members(members: list[Tracked]) -> Iterator[list[Tracked]]:
    yield from thinned(members)
    for at, member in enumerate(members):
        for p in simpler_polys(member.poly):
            if p.variables:
                yield [*members[:at], member._replace(poly=p), *members[at + 1 :]]


def members_exhibit(first: str, members: list[Tracked], arguments: Iterable[Any]) -> Exhibit:
    lines = [
        first,
        *(f"{member}, with the leading term {member.poly.leading}" for member in members),
    ]
    terms = [PolyConstraint(member.poly, "=").term() for member in members]
    return Exhibit(lines, terms, arguments=", ".join(map(code, arguments)))
