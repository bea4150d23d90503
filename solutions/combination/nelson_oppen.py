"""Your congruence closure and your simplex as two sides that are only asked. This file is given."""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from smtlab import Eq, Function, Model, Names, Not, Side, Term, Theory, Var, owner, subterms
from smtlab.base.errors import Unsupported, vetted
from smtlab.base.statistics import Statistics
from smtlab.cdclt.engine import Search
from smtlab.model.model import Table
from smtlab.model.values import Value
from smtlab.preprocess.purification import ARITHMETIC, FUNCTIONS, obstacle_to_sides
from smtlab.sat.clauses import Literal
from smtlab.structures.sides import Message
from smtlab.terms.walk import atoms, variables

from ..simplex import Simplex
from ..uf import CongruenceClosure
from .exchange import find_arrangement
from .theory import Combination, purified


def _closure() -> Theory:
    """To this side, the numbers are a sort like any other."""
    theory = CongruenceClosure(shortcuts=False)
    theory.flattener.keep([])
    return theory


def _search(theory: Callable[[], Theory], formulas: list[Term]) -> Search:
    return Search(theory(), formulas, [], Statistics(), None, "python")


def _decide(theory: Callable[[], Theory], formulas: list[Term], facts: list[Term]) -> bool:
    return _search(theory, formulas + facts).run()


def separate(*literals: Term) -> tuple[list[Side], list[Var]]:
    """The two sides of a conjunction of literals, and the variables that they share."""
    if obstacle := obstacle_to_sides(literals):
        raise Unsupported(*obstacle)
    names = Names()
    pure = purified(list(literals), names)
    parts: dict[str, list[Term]] = {ARITHMETIC: [], FUNCTIONS: []}
    for formula in [*pure, *(Eq(name, term) for name, term in names.terms.items())]:
        # The definition `v = f(x)` compares numbers, but needs no arithmetic.
        owners = {owner(term) for term in subterms([formula])}
        parts[FUNCTIONS if FUNCTIONS in owners or owners == {None} else ARITHMETIC].append(formula)
    theories: dict[str, Callable[[], Theory]] = {ARITHMETIC: Simplex, FUNCTIONS: _closure}
    messages: list[Message] = []
    sides = [
        Side(name, own, partial(_decide, theories[name], own), messages)
        for name, own in parts.items()
    ]
    theirs = set(variables(*parts[FUNCTIONS]))
    return sides, [x for x in variables(*parts[ARITHMETIC]) if x in theirs]


class NelsonOppen(Theory):
    """Each question starts a solver afresh, and a conflict has all literals. It is for reading."""

    def __init__(self) -> None:
        self.literals: dict[Literal, Term] = {}

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        if obstacle := obstacle_to_sides(atoms(*formulas)):
            raise Unsupported(*obstacle)
        return formulas

    def register(self, literal: Literal, atom: Term) -> None:
        self.literals[literal], self.literals[-literal] = atom, Not(atom)

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        self.asked = [self.literals[literal] for literal in literals]
        sides, shared = separate(*self.asked)
        found = find_arrangement(sides, shared, [])
        vetted("find_arrangement", found, lambda given: given is None or isinstance(given, list))
        self.record("sides", formulas=[side.formulas for side in sides])
        for message in sides[0].messages:
            self.record("message", message=message, why="")
        return [list(literals)] if found is None else []

    def found(self) -> Model:
        """An arrangement is no model yet. Joining two models is the last part of the lab."""
        search = _search(Combination, self.asked)
        search.run()
        return search.model(variables(*self.asked))

    def model(self) -> Mapping[Var, Value]:
        return self.found()

    def tables(self) -> Mapping[Function, Table]:
        return self.found().tables
