"""Brings formulas with uninterpreted functions into a form whose only atoms are `s = t`.

There, s and t are built from variables and functions alone. A Boolean that is a function's argument
or result becomes one of the two constants `YES` and `NO`, and an `ite` gets a name.
"""

from __future__ import annotations

from itertools import combinations

from ..terms.sorts import BOOL, INT, REAL, Sort
from ..terms.terms import FALSE, TRUE, And, Apply, Eq, Function, Ite, Not, Quantifier, Term, Var
from ..terms.text import brief
from ..terms.theory_terms import Builtin, refuse_other_theories
from ..terms.unsupported import Unsupported
from ..terms.walk import enclosing_formula, is_connective, subterms
from .ite_removal import IteRemover

# The sort of YES and NO. No script can write a name with a bar, so it clashes with none.
ANSWER = Sort("|Bool")
YES, NO = Var.fresh("true", ANSWER), Var.fresh("false", ANSWER)
_HINT = "Uninterpreted functions work on declared sorts and Bool, in a script without numbers."


def has_equalities(formulas: list[Term]) -> bool:
    """Is there a function or a declared sort?"""
    plain = (BOOL, INT, REAL)
    return any(type(t) is Apply or t.sort not in plain for t in subterms(formulas))


class Flattener:
    """`functions` maps each function of the flat formulas to the input's function."""

    def __init__(self) -> None:
        self.functions: dict[Function, Function] = {}
        self._without_booleans: dict[Function, Function] = {}
        self._done: dict[Term, Term] = {}
        self._answers: dict[Term, Term] = {TRUE: YES, FALSE: NO}
        self._equations: dict[tuple[Term, Term], Term] = {}
        self._definitions: list[Term] = []
        self._ites = IteRemover(self.equation)
        self._takes_all_sorts = False
        self._name_count = 0

    def flatten(self, formulas: list[Term]) -> list[Term]:
        """An equivalent of each formula, then the definitions of the new variables."""
        done = self._done
        for term in subterms(formulas, known=done):
            done[term] = self._flat(term, [done[arg] for arg in term.args], formulas)
        definitions, self._definitions = self._definitions, []
        return [done[formula] for formula in formulas] + definitions

    def accept_all_sorts(self) -> None:
        """Treat every sort as if it were a declared one. Another theory must see to the rest."""
        self._takes_all_sorts = True

    def equation(self, s: Term, t: Term) -> Term:
        """One atom for `s = t` and `t = s`."""
        if s is t:
            return TRUE
        if (s, t) not in self._equations:
            self._equations[s, t] = self._equations[t, s] = Eq(s, t)
        return self._equations[s, t]

    def _flat(self, term: Term, args: list[Term], formulas: list[Term]) -> Term:
        is_declared = term.sort.origin is None and term.sort not in (INT, REAL)
        if type(term) is Builtin or not (is_declared or self._takes_all_sorts):
            refuse_other_theories([term])
            raise _refusal(term, formulas)
        if isinstance(term, Quantifier):
            raise _refusal(term, formulas)
        if not args or is_connective(term):
            return term if tuple(args) == term.args else term.with_args(args)
        if isinstance(term, Eq):
            return self.equation(*args)
        if isinstance(term, Apply):
            return self._application(term.function, args)
        if isinstance(term, Ite):
            return self._named(*args)
        return And([Not(self.equation(s, t)) for s, t in combinations(args, 2)])

    def _named(self, condition: Term, then: Term, otherwise: Term) -> Term:
        self._name_count += 1
        name = Var.fresh(f"ite{self._name_count}", then.sort)
        self._definitions.append(self._ites.definition(name, condition, then, otherwise))
        return name

    def _application(self, given: Function, args: list[Term]) -> Term:
        if given not in self._without_booleans:
            *domain, sort = (ANSWER if s == BOOL else s for s in (*given.domain, given.sort))
            made = given._replace(domain=tuple(domain), sort=sort)
            self._without_booleans[given], self.functions[made] = made, given
        for index, arg in enumerate(args):
            if arg.sort == BOOL:
                if arg not in self._answers:
                    self._answers[arg] = self._named(arg, YES, NO)
                args[index] = self._answers[arg]
        term = self._without_booleans[given](*args)
        return self.equation(term, YES) if given.sort == BOOL else term


def _refusal(part: Term, formulas: list[Term]) -> Unsupported:
    atom = enclosing_formula(part, subterms(formulas))
    what = (
        "has a quantifier"
        if isinstance(part, Quantifier)
        else "mixes numbers with functions or declared sorts"
    )
    if not isinstance(part, Quantifier) and not has_equalities([atom]):
        what = "is about numbers, in a script with uninterpreted functions or declared sorts"
    return Unsupported(f"{brief(atom.smtlib())} {what}", atom, _HINT)
