"""Reading a linear atom, for authors of theories."""

from __future__ import annotations

from fractions import Fraction
from typing import NamedTuple

from ..terms.meaning import MEANING
from ..terms.sorts import INT, REAL
from ..terms.terms import ZERO, Comparison, Ge, Gt, Not, Num, Number, Term, Var
from ..terms.unsupported import Unsupported
from ..terms.walk import subterms, variables
from .sums import OPPOSITES, RELATION_OF, Sum, apply_operator, combined


def _plain(number: Number) -> Number:
    return number.numerator if number.denominator == 1 else number


def _sum(side: Term, atom: Term) -> Sum:
    sums: dict[Term, Sum | None] = {}
    for term in subterms([side]):
        args = [known for arg in term.args if (known := sums[arg]) is not None]
        sums[term] = None
        if type(term) is Num or term is ZERO:
            sums[term] = {}, 0 if term is ZERO else term.payload
        elif type(term) is Var and term.sort in (INT, REAL):
            sums[term] = {term: 1}, 0
        elif type(term) in MEANING and term.sort in (INT, REAL) and len(args) == len(term.args):
            sums[term] = apply_operator(type(term), args, Fraction)
    if (found := sums[side]) is None:
        raise Unsupported(f"{atom!r:.80} is not linear", atom)
    return found


class LinearAtom(NamedTuple):
    """The sum of coefficient × variable stands in this `relation` to `bound`.

    The relation is `"<="`, `"<"`, `"="` or `"!="`. Each number is an `int` if it can be, and
    otherwise a `Fraction`. No coefficient is 0, so `x - x <= 1` has none.
    """

    coefficients: dict[Var, Number]
    relation: str
    bound: Number

    @classmethod
    def of(cls, atom: Term) -> LinearAtom:
        """From a comparison of two linear terms, or its negation. Else it raises `Unsupported`."""
        if type(atom) is Not:
            return cls.of(atom.args[0]).negated()
        if not isinstance(atom, Comparison) or len(atom.args) != 2:
            raise Unsupported(f"{atom!r:.80} is no comparison of two terms", atom)
        sign = -1 if type(atom) in (Ge, Gt) else 1
        left, right = (_sum(side, atom) for side in atom.args)
        parts, constant = combined([(sign, left), (-sign, right)])
        in_order = {x: _plain(parts[x]) for x in variables(atom) if x in parts}
        return cls(in_order, RELATION_OF[type(atom)], _plain(-constant))

    def negated(self) -> LinearAtom:
        """The atom that holds just if this one does not. That of `x <= 3` is `-x < -3`."""
        if self.relation in ("=", "!="):
            return self._replace(relation=OPPOSITES[self.relation])
        turned = {x: -a for x, a in self.coefficients.items()}
        return LinearAtom(turned, OPPOSITES[self.relation], -self.bound)
