"""Divides formulas among theories, around a purification that is done elsewhere.

One theory is the *hub*. It decides uninterpreted functions, and takes arguments of any sort.

    formulas → `plain` → purification → `divided` → formulas whose atoms are each theory's own

An equation between numbers goes to arithmetic, and between two variables also to the hub. With
`spares_arithmetic`, the hub alone gets it unless arithmetic calculates with both sides.
"""

from __future__ import annotations

from itertools import islice

from ..preprocess.purification import ARITHMETIC, FUNCTIONS, Names
from ..terms.sorts import BOOL, INT, REAL
from ..terms.terms import Distinct, Eq, Function, Ite, Num, Term, Truth, Var
from ..terms.theory_terms import Match
from ..terms.walk import atoms, is_atom, map_atoms, subterms
from .compared_numbers import ComparedNumbers, with_equations_restored
from .ownership import Owners
from .plain_terms import PlainTerms
from .theory import Theory

_NUMBERS = (INT, REAL)


class Separation:
    """It remembers what it has read, so formulas may come in any number of batches."""

    def __init__(self, owners: Owners, hub: Theory, spares_arithmetic: bool) -> None:
        self._owners, self._hub = owners, hub
        self._spares_arithmetic = spares_arithmetic
        self.compared = ComparedNumbers()
        self.names = Names()
        self.meaning: dict[Term, tuple[Theory, Term]] = {}
        """For each atom of the results, its theory, and the atom as that theory knows it."""
        self.shared: dict[Theory, dict[Var, None]] = {theory: {} for theory in owners.theories}
        """For each theory, the variables of its sorts whose values another theory needs."""
        self.suppliers: dict[Theory, set[Theory]] = {theory: set() for theory in owners.theories}
        """For each theory, those whose values it needs."""
        self.booleans: dict[Term, Var] = {}
        """For each Boolean variable within a theory's term, an atom that is equivalent to it."""
        self._plain = PlainTerms(self._is_claimed)
        self._isolated: dict[Term, Term] = {}
        # For each isolated term, the theories that have an atom in it.
        self._inside: dict[Term, frozenset[Theory]] = {}
        self._stand_ins: dict[Term, Term] = {}
        self._named_booleans: set[Term] = set()
        self._defined_names = 0
        self._definitions: list[Term] = []
        self._atom_owner: dict[Term, Theory] = {}
        self._translated: dict[Term, Term] = {}
        self._seen: dict[Theory, set[Term]] = {theory: set() for theory in owners.theories}
        self._proxies: dict[tuple[Theory, Term], Term] = {}
        self._has_functions = False

    def name_of_owner(self, term: Term) -> str | None:
        """For `purification.owner`."""
        theory = self._owners.of(term)
        if theory is None or theory is self._hub:
            return None if theory is None else FUNCTIONS
        if theory is self._owners.of_sort(INT):
            return ARITHMETIC
        return f"theory {self._owners.theories.index(theory) + 1}"

    def plain(self, formulas: list[Term]) -> list[Term]:
        """Equivalents, then definitions, with no `ite` or `distinct` that nobody has claimed."""
        if self._spares_arithmetic:
            terms = self.compared.new_terms(formulas)
            # A third theory would rely on the values of arithmetic, which then must know it all.
            usual = (None, self._hub, self._owners.of_sort(INT))
            self._spares_arithmetic = all(
                type(term) is not Match and self._owners.of(term) in usual for term in terms
            )
            if self._spares_arithmetic:
                formulas = self.compared.rewritten(formulas, terms)
        return self._plain.of(formulas)

    def _is_claimed(self, term: Term) -> bool:
        """It raises `Unsupported` for a term that no theory could take."""
        theory = self._owners.of(term)
        return theory is not None and type(term) in (Ite, Distinct) and theory.owns(term)

    def divided(self, pure: list[Term]) -> list[Term]:
        """Equivalents of purified formulas, then definitions, as the theories preprocess them."""
        formulas = self._isolate(pure)
        while new := list(islice(self.names.terms.items(), self._defined_names, None)):
            self._defined_names += len(new)
            for name, term in new:
                self._definitions.append(self._definition(name, term))
        formulas += self._definitions
        self._definitions = []
        self._translate(atoms(*formulas))
        definitions, self._definitions = self._definitions, []
        return map_atoms(formulas, self._translated.__getitem__) + definitions

    def _definition(self, name: Var, term: Term) -> Term:
        """A theory's lemmas have its terms as it was given them, and those must keep their name."""
        [isolated], theory = self._isolate([term]), self._owners.of(term)
        assert theory is not None
        if theory is not self._hub and (other := self.names.alias(isolated, name)) is not name:
            return self._isolate([Eq(name, other)])[0]
        self._atom_owner[definition := Eq(name, isolated)] = theory
        return definition

    def _isolate(self, roots: list[Term]) -> list[Term]:
        """With a variable for each part of a theory's term that this theory cannot read."""
        done, inside = self._isolated, self._inside
        for term in subterms(roots, known=done):
            theory = self._owners.of(term)
            if theory is None:
                args = [done[arg] for arg in term.args]
                found = frozenset().union(*(inside[arg] for arg in term.args))
            else:
                args = [self._readable(arg, term, theory) for arg in term.args]
                found = frozenset([theory])
                self._has_functions |= theory is self._hub
            done[term] = term if tuple(args) == term.args else term.with_args(args)
            inside[term] = found
            if theory is not None and term.sort == BOOL:
                self._atom_owner[done[term]] = theory
        return [done[root] for root in roots]

    def _readable(self, arg: Term, parent: Term, theory: Theory) -> Term:
        if arg.sort != BOOL:
            is_own = self._owners.of_sort(arg.sort) is theory
            # The hub can make up a number for a term that no other theory knows.
            if is_own or type(arg) is Var or (theory is self._hub and arg.sort in _NUMBERS):
                return self._isolated[arg]
            return self.names.of(arg)
        if theory is self._hub or type(parent) is Ite:
            is_own = self._inside[arg] <= {theory}
            return self._isolated[arg] if is_own else self._stand_in(arg)
        return arg if type(arg) is Truth else self._with_value(self._stand_in(arg))

    def _stand_in(self, formula: Term) -> Term:
        """A Boolean variable that is equivalent to the formula."""
        if type(formula) is not Var and formula not in self._stand_ins:
            self._stand_ins[formula] = variable = Var.fresh("condition", BOOL)
            self._definitions.append(Eq(variable, self._isolated[formula]))
        return self._stand_ins.get(formula, formula)

    def _with_value(self, variable: Term) -> Term:
        """The engine tells of atoms only, so the variable gets one."""
        if type(variable) is Var and variable not in self._named_booleans:
            self._named_booleans.add(variable)
            atom = self._new_atom()
            self.booleans[atom], self._translated[atom] = variable, atom
            self._definitions.append(Eq(atom, variable))
        return variable

    def _new_atom(self) -> Term:
        """One that no script can have, since no name has a bar."""
        return Function(f"|atom{len(self.booleans) + len(self._proxies)}", (), BOOL)()

    def _translate(self, found: list[Term]) -> None:
        batches: dict[Theory, list[Term]] = {}
        for atom in found:
            if atom not in self._translated:
                batches.setdefault(self._atom_owner[atom], []).append(atom)
        for theory, own in batches.items():
            self._translated.update(zip(own, self._preprocessed(theory, own), strict=True))
        # Both theories should hear of an equation that both can read.
        equations = {atom: form for atom in found if (form := self._also_for_hub(atom)) is not None}
        own_forms = self._preprocessed(self._hub, list(equations.values()))
        for atom, own_form in zip(equations, own_forms, strict=True):
            if own_form is not self._translated[atom] and is_atom(own_form):
                self._definitions.append(Eq(own_form, self._translated[atom]))
                self._translated[atom] = own_form

    def _also_for_hub(self, atom: Term) -> Term | None:
        """An equation between two variables, or one of the hub's and a numeral that has a name."""
        seen = self._seen[self._hub]
        if type(atom) is not Eq or not self._has_functions or atom in seen:
            return None
        if type(atom.left) is type(atom.right) is Var:
            return atom
        for x, number in (atom.args, atom.args[::-1]) if self._spares_arithmetic else ():
            if type(x) is Var and x in seen and type(number) is Num and number in self.names:
                is_its_definition = self.names.of(number) is x
                return None if is_its_definition else Eq(x, self.names.of(number))
        return None

    def _preprocessed(self, theory: Theory, own: list[Term]) -> list[Term]:
        if not own:
            return []
        is_hub = theory is self._hub
        results = theory.preprocess(with_equations_restored(own) if is_hub else list(own))
        found = atoms(*results)
        if any(self.meaning.setdefault(a, (theory, a))[0] is not theory for a in found):
            results = map_atoms(results, lambda atom: self._own_copy(theory, atom))
        self._definitions += results[len(own) :]
        for term in subterms(own, known=self._seen[theory]):
            self._seen[theory].add(term)
            if type(term) is Var and term.sort != BOOL:
                self._note_use(term, theory)
        return results[: len(own)]

    def _own_copy(self, theory: Theory, atom: Term) -> Term:
        """An atom has just one theory. A second that has made the same one gets a proxy."""
        if self.meaning.setdefault(atom, (theory, atom))[0] is theory:
            return atom
        if (theory, atom) not in self._proxies:
            self._proxies[theory, atom] = proxy = self._new_atom()
            self.meaning[proxy] = theory, atom
        return self._proxies[theory, atom]

    def _note_use(self, variable: Var, user: Theory) -> None:
        """A number that only the hub uses is not shared: any unused value will do for it."""
        owner, hub = self._owners.of_sort(variable.sort), self._hub
        assert owner is not None
        if user is not owner:
            self.suppliers[user].add(owner)
        if user is owner:
            is_shared = owner is not hub and variable in self._seen[hub]
        else:
            is_hubs_alone = user is hub and variable not in self._seen[owner]
            is_shared = not (is_hubs_alone and variable.sort in _NUMBERS)
        if is_shared and variable not in self.shared[owner]:
            self.shared[owner][variable] = None
            self.compared.count_as_calculated([variable])
            owner.share(variable)
