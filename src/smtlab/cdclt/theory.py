"""What a theory solver must do to plug into the CDCL(T) engine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from types import MappingProxyType
from typing import TYPE_CHECKING, NamedTuple

from ..base.errors import PlainError
from ..model.model import Meanings, Table
from ..model.values import Value
from ..sat.clauses import Clause, Literal
from ..terms.sorts import Sort
from ..terms.terms import Apply, Function, Term, Var
from .channel import Speaker

if TYPE_CHECKING:
    from ..preprocess.passes.pipeline import Pass


class GiveUp(PlainError):
    """Raised by a theory that can neither accept nor refute. The answer becomes `unknown`."""


class Theory(Speaker, ABC):
    """A decision procedure for conjunctions of literals. `Speaker` has what it may call.

    The engine calls `preprocess`, `register` for each new atom, and `lemmas`. Then it calls `check`
    any number of times, and `model` if the last check accepted and a model is wanted.

    A theory that has `meanings`, or overrides `owns` or `owns_sort`, can be combined with others.
    It is kept from one `check-sat` to the next, and those first three calls may come again at any
    time. Any other theory gets the whole problem, and is made anew for each `check-sat`.
    """

    passes: Sequence[type[Pass]] = ()
    """Those that simplify the problem before this theory sees it."""

    meanings: Meanings = MappingProxyType({})
    """For each function that is the same in all its models, the Python function that computes it.

    Those need no `tables`. Models are evaluated by them, and `--debug` tests claims against them.
    """

    def owns(self, term: Term) -> bool:
        """Does this theory give the term's outermost symbol its meaning?"""
        return type(term) is Apply and term.function in self.meanings

    def owns_sort(self, sort: Sort) -> bool:
        """Does it choose the values of this sort's variables? Then it gets `=` on that sort."""
        return False

    def preprocess(self, formulas: list[Term]) -> list[Term]:
        """An equivalent of each formula, in order, then the definitions of any new variables."""
        return formulas

    @abstractmethod
    def register(self, literal: Literal, atom: Term) -> None:
        """From now on `literal` means `atom`, and `-literal` its negation."""

    def share(self, variable: Var) -> None:
        """Another theory uses this variable, whose sort this one owns."""

    def lemmas(self) -> Iterable[Clause]:
        """Valid clauses over the registered literals. It is asked after each batch of new ones."""
        return ()

    @abstractmethod
    def check(self, literals: Sequence[Literal]) -> list[list[Literal]] | None:
        """Conflicts: subsets of `literals` that cannot all hold. None is the same as none.

        The engine asks whenever it has a full assignment that satisfies the clauses. To return no
        conflict and send no lemma is to accept: the literals hold in `model`.
        """

    @abstractmethod
    def model(self) -> Mapping[Var, Value]:
        """Values under which all the literals of the last check hold, for the sorts it owns."""

    def tables(self) -> Mapping[Function, Table]:
        """The table of each function in that model."""
        return {}

    def spread(self, variables: Sequence[Var], taken: Set[Value]) -> None:
        """Where it is easy, change the model so that these differ, and avoid the `taken` values.

        The literals must still hold. Every two shared variables that are equal by chance may cost
        a case split.
        """

    @property
    def says_what_it_owns(self) -> bool:
        kind = type(self)
        overrides = kind.owns is not Theory.owns or kind.owns_sort is not Theory.owns_sort
        return overrides or bool(self.meanings)

    @property
    def all_meanings(self) -> Meanings:
        """Its own, and those of the theories that it combines."""
        members = reversed(self.member_theories)
        return {f: code for one in members for f, code in one.all_meanings.items()} | {
            **self.meanings
        }

    @property
    def is_reusable(self) -> bool:
        """Can this instance go on to the next `check-sat`?"""
        return self.says_what_it_owns


class Setting(NamedTuple):
    """What an incremental theory may know of the clauses before the first search.

    Only `wanted` literals are ever assumed: the others satisfy no clause, so they need not hold.
    That set changes with the clauses. `facts` hold in every model, and `assumptions` in the first
    search. `fresh()` is a new variable. `assertions` are preprocessed, and hold in every model.
    """

    wanted: Set[Literal]
    facts: Sequence[Literal]
    assumptions: Sequence[Literal]
    fresh: Callable[[], Literal]
    assertions: Sequence[Term] = ()

    def harmless_literals(self) -> list[Literal]:
        """Of each atom that is wanted with only one sign, the other: no theory hears of that."""
        return [-literal for literal in self.wanted if -literal not in self.wanted]


class IncrementalTheory(Theory):
    """A theory that follows the SAT solver's trail, and objects as soon as it can.

    The engine calls `start` before its first `lemmas`. Those may use fresh variables, provided that
    every model of the facts extends to those.
    """

    postponed = False
    """True if the first lemmas alone decide the problem. It then hears only full assignments."""

    def start(self, setting: Setting) -> None:
        """Called once, when the first atoms are registered."""

    @abstractmethod
    def assume(self, literal: Literal) -> list[Literal] | None:
        """Add a literal. If the assumed ones cannot all hold, return some that cannot.

        After a conflict, the engine takes this literal back at once.
        """

    def settle(self) -> list[Literal] | None:
        """Called when no literal is waiting.

        Do any postponed work, and return a conflict if any.
        """
        return None

    @abstractmethod
    def backtrack(self, count: int) -> None:
        """Keep only the first `count` assumed literals."""

    def propagate(self) -> Iterable[Literal]:
        """Any literals that follow from those assumed, and are new since the last call."""
        return ()

    def explain(self, literal: Literal, count: int) -> Iterable[Literal]:
        """Some of the first `count` assumed literals, which imply this propagated one."""
        raise PlainError(
            f"{self.name} has propagated a literal, so it needs explain(literal, count)"
        )

    def phase(self, variable: Literal) -> bool | None:
        """Which value a decision should give to this atom, if the theory cares."""
        return None

    def preferences(self) -> list[Literal]:
        """Literals for CaDiCaL to try first, until the next call. It cannot ask for a `phase`."""
        return []

    def check(self, literals: Sequence[Literal]) -> list[list[Literal]] | None:
        """These are all assumed already, so only a theory that postpones work has more to say."""
        return []

    def splits(self) -> list[Clause]:
        """Called when `check` found no conflict. It is `send_lemma` for atoms that need no term.

        Return valid clauses, which may use variables from `Setting.fresh`. At least one variable
        must be new. The theory hears of either value that it gets, and the search tries true first.
        """
        return []
