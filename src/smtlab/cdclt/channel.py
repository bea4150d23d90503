"""What a theory may say to the engine and ask of it, besides answering its calls."""

from __future__ import annotations

from collections.abc import Container, Sequence
from functools import cached_property
from typing import Any

from ..base.errors import PlainError
from ..base.events import Recorder
from ..model.values import Value
from ..terms.sorts import BOOL, Sort
from ..terms.terms import Function, Term, Var


class Channel:
    """All theories of one search share one."""

    def __init__(self) -> None:
        self.lemmas: list[Term] = []
        """Those that the engine has not taken yet."""
        self.last_sender: Any = None
        """The theory that sent the last of them."""
        self.values: dict[Var, Value] = {}
        """Those of the shared variables, as their owners have chosen them in this check."""
        self.split_atoms: dict[int, Term] = {}
        """For the viewers: what the variables stand for that theories have made for splits."""


class Speaker:
    """The part of a `Theory` that a subclass calls, or overrides only to describe itself."""

    recorder: Recorder | None = None
    doubt: str | None = None
    """A reason, set with any conflict that is not proved. `unsat` then becomes `unknown`."""
    interpreted_symbols: Container[Function | Sort] | None = None
    """For `--debug`: the declared functions and sorts to which it gives a meaning of its own."""
    member_theories: Sequence[Any] = ()
    """For `--debug`: the theories that this one combines, so that an error names the right one."""

    @cached_property
    def channel(self) -> Channel:
        return Channel()

    def send_lemma(self, formula: Term) -> None:
        """Tell the engine a formula that is valid in this theory. It may have any new terms.

        The engine takes it in at the end of the next `check`. Send each lemma only once.
        """
        if not isinstance(formula, Term) or formula.sort != BOOL:
            advice = ": write Eq(a, b) for a == b" if isinstance(formula, bool) else ""
            raise PlainError(f"{self.name}: a lemma is a formula, unlike {formula!r:.60}{advice}")
        self.channel.lemmas.append(formula)
        self.channel.last_sender = self

    def value_of(self, variable: Var) -> Value:
        """Within `check` and `model`: the value of a variable whose sort this theory does not own.

        In a combination, such a term reaches a theory only as a variable.
        """
        if variable not in self.channel.values:
            advice = (
                "It takes a variable."
                if not isinstance(variable, Var)
                else "No other theory has it."
            )
            if not self.channel.values:
                advice = f"Call it in check or model, and use Solver(extra_theories=[{self.name}])."
            raise PlainError(f"{self.name}: value_of has no value for {variable!r:.60}. {advice}")
        return self.channel.values[variable]

    def record(self, kind: str, /, **data: object) -> None:
        """Note an event for the viewers, if this search is being recorded."""
        if self.recorder:
            self.recorder.emit(kind, **data)

    def record_atom(self, variable: int, atom: Term) -> None:
        """Tell the viewers what a variable from `Setting.fresh` stands for."""
        self.channel.split_atoms[variable] = atom
        self.record("atom", literal=variable)

    @property
    def name(self) -> str:
        """The theory's name in messages, and in the output of `--stats`."""
        return type(self).__name__

    def report(self) -> str:
        """A line that `--stats` prints after the counts."""
        return ""
