"""Listens in on the calls to one theory, and has each of its claims audited."""

from __future__ import annotations

from collections.abc import Callable
from typing import Any

from ...preprocess.equalities import ANSWER
from ...sat.clauses import Clause, Literal
from ...terms.sorts import BOOL, INT, REAL
from ...terms.terms import Term, Var
from ..theory import IncrementalTheory, Setting
from .claims import Claims
from .errors import UnsoundTheory
from .shapes import ShapeWatch, is_formula

_UNTOUCHED = ("recorder", "allowance")


class Watch(ShapeWatch):
    def __init__(self, claims: Claims) -> None:
        super().__init__(claims.theory, claims.ledger.formulas)
        self.claims, self._ledger = claims, claims.ledger
        # How many literals were assumed when each one was propagated, in that order.
        self._propagated: dict[Literal, int] = {}
        # The explanations that the theory gives only once, and that the audit has used up.
        self._used_up: dict[Literal, Any] = {}
        self._sent = list(self.theory.channel.lemmas)
        self._wrap("share", self._from_outside(self.share))
        self._wrap("send_lemma", self.send_lemma)
        self._wrap("record_atom", self.record_atom)

    def _after_call(self) -> None:
        sent, self._sent = self._sent, []
        for lemma in sent:
            self.claims.lemma(lemma)

    def _on_conflict(self, method: str, conflict: list[Literal]) -> None:
        self.claims.conflict(method, conflict)

    def _on_clause(self, method: str, clause: Clause) -> None:
        self.claims.clause(method, clause)

    def _chooses(self, variable: Var) -> bool:
        if self.theory.says_what_it_owns:
            return variable.sort != ANSWER and self.theory.owns_sort(variable.sort)
        return variable.sort.origin is not None or variable.sort in (BOOL, INT, REAL)

    def send_lemma(self, own: Callable[[Term], None], formula: Term) -> None:
        """It is audited when the theory returns, so that the theory cannot catch the error."""
        own(formula)
        self._sent.append(formula)
        if not self._is_busy:
            self._after_call()

    def record_atom(self, own: Callable[..., None], variable: Literal, atom: Term) -> None:
        """What a theory tells the viewers of a fresh variable gives that one a meaning."""
        own(variable, atom)
        if is_formula(atom) and self.formulas.get(variable, atom) is None:
            self._ledger.learn(variable, atom)
            self.claims.origins.note_output([self._ledger.standard.of(atom)])

    def preprocess(self, own: Callable[..., Any], formulas: list[Term]) -> Any:
        given = list(formulas)
        self.claims.origins.note_input(map(self._ledger.standard.of, given))
        found = super().preprocess(own, formulas)
        self.claims.rewriting(given, found)
        return found

    def register(self, own: Callable[..., None], literal: Literal, atom: Term) -> None:
        """A member hears of an atom after its combination, so its form of the atom counts."""
        self._ledger.learn(literal, atom)
        own(literal, atom)

    def share(self, own: Callable[..., None], variable: Var) -> None:
        self.claims.origins.note_input([variable])
        own(variable)

    def start(self, own: Callable[..., None], setting: Setting) -> None:
        if getattr(own, "__func__", None) is not IncrementalTheory.start:
            self.claims.facts += map(self.formulas.get, setting.facts)
            self.claims.facts += map(self._ledger.standard.of, setting.assertions)
        super().start(own, setting)

    def backtrack(self, own: Callable[[int], None], count: int) -> None:
        while self._propagated and next(reversed(self._propagated.values())) > count:
            self._used_up.pop(self._propagated.popitem()[0], None)
        super().backtrack(own, count)

    def propagate(self, own: Callable[[], Any]) -> list[Literal]:
        literals = super().propagate(own)
        if literals and not self.theory.member_theories:
            assumed = set(self.assumed)
            for literal in literals:
                if literal not in assumed and literal not in self._propagated:
                    self._propagated[literal] = len(self.assumed)
                    self._audit_propagated(literal)
        return literals

    def _audit_propagated(self, literal: Literal) -> None:
        """The host asks for few explanations, so the audit asks for each at once."""
        reasons = self._asked_quietly(literal)
        if reasons is None:
            self.claims.propagation(self.assumed, literal)
            return
        if self._asked_quietly(literal) != reasons:
            self._used_up[literal] = reasons
        try:
            self._explained(literal, len(self.assumed), reasons)
        except UnsoundTheory:
            # If nothing explains the literal, it was wrong to propagate it.
            self.claims.propagation(self.assumed, literal)
            raise

    def _asked_quietly(self, literal: Literal) -> list[Any] | None:
        """The viewers see nothing of it, and it costs the theory none of its `allowance`."""
        theory: Any = self.theory
        kept = {name: getattr(theory, name) for name in _UNTOUCHED if hasattr(theory, name)}
        theory.recorder = None
        try:
            return list(theory.explain(literal, len(self.assumed)))
        except Exception:  # It is no fault yet, since the host may never ask.
            return None
        finally:
            vars(theory).update(kept)

    def explain(self, own: Callable[..., Any], literal: Literal, count: int) -> list[Literal]:
        given = self._used_up[literal] if literal in self._used_up else own(literal, count)
        return self._explained(literal, count, given)

    def _explained(self, literal: Literal, count: int, given: Any) -> list[Literal]:
        reasons = self._reasons(given, count)
        self.claims.explanation(literal, reasons)
        return reasons
