"""Listens in on the calls to one theory, checks the shape of each result, and audits its claims."""

from __future__ import annotations

from collections.abc import Callable, Collection, Container, Iterable, Sequence
from typing import Any, NoReturn

from ...sat.clauses import Clause, Literal
from ...terms.sorts import BOOL
from ...terms.terms import Term, Var
from ..theory import IncrementalTheory, Setting
from .claims import Claims
from .errors import UnsoundTheory

_OF_ALL = ("preprocess", "register", "share", "lemmas", "check")
_OF_INCREMENTAL = ("start", "assume", "settle", "backtrack", "propagate", "explain", "splits")
_UNTOUCHED = ("recorder", "allowance")


def _is_formula(given: object) -> bool:
    return isinstance(given, Term) and given.sort == BOOL


class Watch:
    """It wraps the methods of the instance, since a combination calls its members directly.

    Each method here takes the theory's own, and then the arguments of the call.
    """

    def __init__(self, claims: Claims) -> None:
        self.claims, self.theory, self._ledger = claims, claims.theory, claims.ledger
        self.checked: Sequence[Literal] = ()
        """The literals of the latest check."""
        self._assumed: list[Literal] = []
        # How many literals were assumed when each one was propagated, in that order.
        self._propagated: dict[Literal, int] = {}
        # The explanations that the theory gives only once, and that the audit has used up.
        self._used_up: dict[Literal, Any] = {}
        self._is_busy = False
        theory = self.theory
        self._sent = list(theory.channel.lemmas)
        names = _OF_ALL + _OF_INCREMENTAL if isinstance(theory, IncrementalTheory) else _OF_ALL
        for name in names:
            self._wrap(name, self._from_outside(getattr(self, name)))
        self._wrap("send_lemma", self.send_lemma)
        self._wrap("record_atom", self.record_atom)

    def _wrap(self, name: str, handler: Callable[..., Any]) -> None:
        method = getattr(self.theory, name)
        own = getattr(method, "unaudited", method)

        def wrapped(*args: Any, **keywords: Any) -> Any:
            return handler(own, *args, **keywords)

        vars(wrapped)["unaudited"] = own
        vars(self.theory)[name] = wrapped

    def _from_outside(self, handler: Callable[..., Any]) -> Callable[..., Any]:
        """What a theory asks of itself is no claim."""

        def handle(own: Callable[..., Any], *args: Any, **keywords: Any) -> Any:
            if self._is_busy:
                return own(*args, **keywords)
            self._is_busy = True
            try:
                result = handler(own, *args, **keywords)
            finally:
                self._is_busy = False
            self._audit_sent()
            return result

        return handle

    def _audit_sent(self) -> None:
        sent, self._sent = self._sent, []
        for lemma in sent:
            self.claims.lemma(lemma)

    def send_lemma(self, own: Callable[[Term], None], formula: Term) -> None:
        """It is audited when the theory returns, so that the theory cannot catch the error."""
        own(formula)
        self._sent.append(formula)
        if not self._is_busy:
            self._audit_sent()

    def record_atom(self, own: Callable[..., None], variable: Literal, atom: Term) -> None:
        """What a theory tells the viewers of a fresh variable gives that one a meaning."""
        own(variable, atom)
        if _is_formula(atom) and self._ledger.formulas.get(variable, atom) is None:
            self._ledger.learn(variable, atom)
            self.claims.origins.note_output([self._ledger.standard.of(atom)])

    def preprocess(self, own: Callable[..., Any], formulas: list[Term]) -> Any:
        given = list(formulas)
        self.claims.origins.note_input(map(self._ledger.standard.of, given))
        found = own(formulas)
        is_list = isinstance(found, list) and len(found) >= len(given)
        if not is_list or not all(map(_is_formula, found)):
            self._misshapen("preprocess", found, "a list with a formula for each given one")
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
        formulas = self._ledger.formulas

        def fresh() -> Literal:
            variable = setting.fresh()
            formulas[variable] = formulas[-variable] = None
            return variable

        if getattr(own, "__func__", None) is not IncrementalTheory.start:
            self.claims.facts += map(formulas.get, setting.facts)
            self.claims.facts += map(self._ledger.standard.of, setting.assertions)
        own(setting._replace(fresh=fresh))

    def lemmas(self, own: Callable[[], Any]) -> list[Clause]:
        return self._clauses("lemmas", own())

    def splits(self, own: Callable[[], Any]) -> list[Clause]:
        return self._clauses("splits", own() or [])

    def _clauses(self, method: str, given: Any) -> list[Clause]:
        wanted = "clauses, each a list of literals"
        if not isinstance(given, Iterable):
            self._misshapen(method, given, wanted)
        clauses = [self._literals(method, clause, wanted) for clause in given]
        for clause in clauses:
            self.claims.clause(method, clause)
        return clauses

    def check(self, own: Callable[..., Any], literals: Sequence[Literal]) -> Any:
        self.checked = list(literals)
        found, wanted = own(literals), "None or a list of conflicts, each a list of literals"
        is_nested = isinstance(found, Collection) and all(isinstance(c, Collection) for c in found)
        if found and not is_nested:
            self._misshapen("check", found, wanted)
        for given in found or ():
            conflict = self._literals("check", given, wanted)
            self._require_among("check", conflict, {*self.checked}, "it was not asked about")
            self.claims.conflict("check", conflict)
        return found

    def assume(self, own: Callable[..., Any], literal: Literal) -> list[Literal] | None:
        self._assumed.append(literal)
        return self._conflict("assume", own(literal))

    def settle(self, own: Callable[[], Any]) -> list[Literal] | None:
        return self._conflict("settle", own())

    def _conflict(self, method: str, given: Any) -> list[Literal] | None:
        if given is None:
            return None
        conflict = self._literals(method, given, "None or one conflict, a list of literals")
        self._require_among(method, conflict, {*self._assumed}, "is not assumed")
        self.claims.conflict(method, conflict)
        return conflict

    def backtrack(self, own: Callable[[int], None], count: int) -> None:
        del self._assumed[count:]
        while self._propagated and next(reversed(self._propagated.values())) > count:
            self._used_up.pop(self._propagated.popitem()[0], None)
        own(count)

    def propagate(self, own: Callable[[], Any]) -> list[Literal]:
        literals = self._literals("propagate", own(), "a list of literals, which may be empty")
        if literals and not self.theory.member_theories:
            assumed = set(self._assumed)
            for literal in literals:
                if literal not in assumed and literal not in self._propagated:
                    self._propagated[literal] = len(self._assumed)
                    self._audit_propagated(literal)
        return literals

    def _audit_propagated(self, literal: Literal) -> None:
        """The host asks for few explanations, so the audit asks for each at once."""
        reasons = self._asked_quietly(literal)
        if reasons is None:
            self.claims.propagation(self._assumed, literal)
            return
        if self._asked_quietly(literal) != reasons:
            self._used_up[literal] = reasons
        try:
            self._explained(literal, len(self._assumed), reasons)
        except UnsoundTheory:
            # If nothing explains the literal, it was wrong to propagate it.
            self.claims.propagation(self._assumed, literal)
            raise

    def _asked_quietly(self, literal: Literal) -> list[Any] | None:
        """The viewers see nothing of it, and it costs the theory none of its `allowance`."""
        theory: Any = self.theory
        kept = {name: getattr(theory, name) for name in _UNTOUCHED if hasattr(theory, name)}
        theory.recorder = None
        try:
            return list(theory.explain(literal, len(self._assumed)))
        except Exception:  # It is no fault yet, since the host may never ask.
            return None
        finally:
            vars(theory).update(kept)

    def explain(self, own: Callable[..., Any], literal: Literal, count: int) -> list[Literal]:
        given = self._used_up[literal] if literal in self._used_up else own(literal, count)
        return self._explained(literal, count, given)

    def _explained(self, literal: Literal, count: int, given: Any) -> list[Literal]:
        reasons = self._literals("explain", given, "a list of literals")
        flaw = f"is not among the first {count} assumed literals"
        self._require_among("explain", reasons, {*self._assumed[:count]}, flaw)
        self.claims.explanation(literal, reasons)
        return reasons

    def _literals(self, method: str, given: Any, wanted: str) -> list[Literal]:
        if not isinstance(given, Iterable):
            self._misshapen(method, given, wanted)
        literals = list(given)
        for literal in literals:
            if isinstance(literal, bool) or not hasattr(literal, "__index__"):
                self._misshapen(method, literals, f"{wanted}. A literal is an int from register")
            if literal not in self._ledger.formulas:
                self._fail(method, f"used the literal {literal}, which was never registered.")
        return literals

    def _require_among(
        self, method: str, literals: list[Literal], allowed: Container[Literal], flaw: str
    ) -> None:
        for literal in (literal for literal in literals if literal not in allowed):
            formula = self._ledger.formulas[literal]
            meaning = "" if formula is None else f" ({formula!r:.120})"
            advice = " Its negation would do: is the sign wrong?" if -literal in allowed else ""
            self._fail(method, f"used the literal {literal}{meaning}, which {flaw}.{advice}")

    def _misshapen(self, method: str, given: object, wanted: str) -> NoReturn:
        self._fail(method, f"returned {given!r:.120}, where it must return {wanted}.")

    def _fail(self, method: str, problem: str) -> NoReturn:
        raise UnsoundTheory(type(self.theory).__name__, method, problem)
