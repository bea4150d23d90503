"""Nelson and Oppen's method (1979) over your congruence closure and simplex. This is given.

Each theory is a `Side`: a black box that is only asked whether some facts can hold.
"""

from collections.abc import Callable, Mapping, Sequence
from functools import partial

from smtlab import Eq, Function, Model, Names, Not, Side, Term, Theory, Var, owner, subterms
from smtlab.base.errors import validated
from smtlab.base.statistics import Statistics
from smtlab.cdclt.engine import Search
from smtlab.model.model import Table
from smtlab.model.values import Value
from smtlab.preprocess.purification import ARITHMETIC, FUNCTIONS, obstacle_to_sides
from smtlab.sat.clauses import Literal
from smtlab.structures.sides import Message
from smtlab.terms.unsupported import Unsupported
from smtlab.terms.walk import atoms, variables

from ..simplex import Simplex
from ..uf import CongruenceClosure
from .exchange import find_arrangement
from .theory import Combination, purified


def _congruence_closure() -> Theory:
    """A congruence closure that treats Int and Real as it does any declared sort."""
    theory = CongruenceClosure(shortcuts=False)
    theory.flattener.accept_all_sorts()
    return theory


def _search(theory: Callable[[], Theory], formulas: list[Term]) -> Search:
    """A search for a model of the formulas, with a new theory. It has not been run yet."""
    return Search(theory(), formulas, [], Statistics(), None, "python")


def _is_satisfiable(theory: Callable[[], Theory], formulas: list[Term], facts: list[Term]) -> bool:
    """Can a side's formulas and these facts all hold, in its theory?"""
    return _search(theory, formulas + facts).run()


def separate(*literals: Term) -> tuple[list[Side], list[Var]]:
    """The two sides of a conjunction of literals, and the variables that they share.

    Each side has only formulas of its own theory. Together they are equisatisfiable with the
    literals. It raises `Unsupported` if the literals cannot be divided in that way.
    """
    if obstacle := obstacle_to_sides(literals):
        raise Unsupported(*obstacle)
    names = Names()
    pure = purified(list(literals), names)
    parts: dict[str, list[Term]] = {ARITHMETIC: [], FUNCTIONS: []}
    for formula in [*pure, *(Eq(name, term) for name, term in names.terms.items())]:
        # The definition `v = f(x)` compares numbers, but needs no arithmetic.
        owners = {owner(term) for term in subterms([formula])}
        parts[FUNCTIONS if FUNCTIONS in owners or owners == {None} else ARITHMETIC].append(formula)
    theories: dict[str, Callable[[], Theory]] = {
        ARITHMETIC: Simplex,
        FUNCTIONS: _congruence_closure,
    }
    messages: list[Message] = []
    sides = [
        Side(name, own, partial(_is_satisfiable, theories[name], own), messages)
        for name, own in parts.items()
    ]
    theirs = set(variables(*parts[FUNCTIONS]))
    return sides, [x for x in variables(*parts[ARITHMETIC]) if x in theirs]


class NelsonOppen(Theory):
    """Functions with linear arithmetic, by a search for an arrangement of shared variables.

    The literals are satisfiable if and only if both sides allow one and the same arrangement. This
    class is for reading, not for speed: each question starts a new solver.
    """

    interpreted_symbols = ()

    def __init__(self) -> None:
        """Start with no atoms."""
        # The formula of each literal, for both signs.
        self.literals: dict[Literal, Term] = {}

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """The formulas as they are. It raises `Unsupported` if `separate` could not divide them."""
        if obstacle := obstacle_to_sides(atoms(*formulas)):
            raise Unsupported(*obstacle)
        return formulas

    def register(self, literal: Literal, atom: Term) -> None:
        """Let `literal` mean the atom, and `-literal` its negation."""
        self.literals[literal], self.literals[-literal] = atom, Not(atom)

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]]:
        """No conflict if both sides allow some arrangement, and otherwise one of all literals."""
        # The formulas of the latest check, for `combined_model`.
        self.asked = [self.literals[literal] for literal in literals]
        sides, shared = separate(*self.asked)
        found = find_arrangement(sides, shared, [])
        validated("find_arrangement", found, lambda given: given is None or isinstance(given, list))
        self.record("sides", formulas=[side.formulas for side in sides])
        for message in sides[0].messages:
            self.record("message", message=message, why="")
        return [list(literals)] if found is None else []

    def combined_model(self) -> Model:
        """A model of the latest check's literals.

        An arrangement shows only that there is one, so `Combination` solves them again to find it.
        """
        search = _search(Combination, self.asked)
        search.run()
        return search.model(variables(*self.asked))

    def model(self) -> Mapping[Var, Value]:
        """The variables' values in `combined_model`."""
        return self.combined_model()

    def tables(self) -> Mapping[Function, Table]:
        """The functions of `combined_model`."""
        return self.combined_model().tables
