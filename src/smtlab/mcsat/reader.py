"""From terms to the engine's variables, atoms and clauses.

Each application, each argument that is no variable, and each shared `ite` gets a variable.
"""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from itertools import combinations
from typing import Any

from ..arith.linear import Constraint, Rational
from ..arith.sums import Sum, apply_operator
from ..preprocess.bounds import TURNED
from ..preprocess.ite_removal import IteRemover
from ..sat.clauses import Clause, Encoding, Literal
from ..terms import terms as t
from ..terms.meaning import MEANING
from ..terms.sorts import BOOL, INT, REAL
from ..terms.terms import Apply, Eq, Function, Ite, Term, Var
from ..terms.text import brief
from ..terms.theory_terms import refuse_other_theories
from ..terms.unsupported import Unsupported
from ..terms.walk import Recursion, enclosing_formula, is_connective, run, subterms
from .atoms import Atom, Equation, Variable
from .core import Core

_ZERO, _ONE = Rational(0), Rational(1)
# A longer sum inside another gets a variable, or a deep one would take quadratic time.
_LONGEST_INNER_SUM = 200
_LONGEST_NAME = 30
HINT = "MCSat decides linear arithmetic over the reals, with uninterpreted functions."


class _NotCovered(Exception):
    """Says why not."""


class Reader:
    """`variable` maps terms to the engine's variables, and `functions` names to functions."""

    def __init__(self, core: Core) -> None:
        self._core = core
        self.variable: dict[Term, Variable] = {}
        self.functions: dict[str, Function] = {}
        self._names: dict[Function, str] = {}
        # Formulas, with a placeholder for each atom and for each Boolean variable of the engine.
        self._formulas: dict[Term, Term] = {}
        self._meaning: dict[Term, Atom | int] = {}
        self._sums: dict[Term, Sum] = {}
        self._definitions: list[Term] = []
        self._ites = IteRemover[Term](self._equals_branch, self._formulas.__getitem__)
        self._uses: Counter[Term] = Counter()

    def read(
        self, assertions: Sequence[Term], assumptions: Sequence[Term]
    ) -> tuple[list[Clause], list[Literal]]:
        """The clauses of the assertions, and a literal for each assumption."""
        parts = list(subterms([*assertions, *assumptions]))
        refuse_other_theories([*assertions, *assumptions])
        self._uses.update(arg for term in parts for arg in term.args)
        for term in parts:
            try:
                self._visit(term)
            except _NotCovered as reason:
                atom = enclosing_formula(term, parts)
                message = f"{brief(atom.smtlib())} is not covered by MCSat: {reason}"
                raise Unsupported(message, atom, HINT) from None
        self._definitions += self._ites.pending_definitions()
        encoding = Encoding()
        encoding.require([*(self._formulas[formula] for formula in assertions), *self._definitions])
        assumed = [encoding.literal(self._formulas[formula]) for formula in assumptions]
        return self._translated(encoding, assumed)

    def _visit(self, term: Term) -> None:
        if isinstance(term, t.Quantifier):
            raise _NotCovered("it has a quantifier")
        if isinstance(term, (t.ToInt, t.IsInt)):
            raise _NotCovered("it rounds a real number")
        if isinstance(term, (Var, Apply)):
            if term.sort == INT:
                raise _NotCovered(f"{brief(term.smtlib(), 40)} is an integer")
            self._new_variable(term)
        elif is_connective(term) or isinstance(term, t.Truth):
            self._formulas[term] = term.with_args([self._formulas[arg] for arg in term.args])
        elif term.sort == BOOL:
            pairs = combinations(term.args, 2)
            self._formulas[term] = t.And([run(self._compare(type(term), *pair)) for pair in pairs])
        elif not isinstance(term, Ite):
            self._sums[term] = self._arithmetic(term)

    def _new_variable(self, term: Var | Apply) -> Variable:
        call = None
        if isinstance(term, Apply):
            function, args = term.function, tuple(map(self._operand, term.args))
            if function not in self._names:
                suffix = f"#{len(self.functions)}" if function.name in self.functions else ""
                self._names[function] = function.name + suffix
                self.functions[self._names[function]] = function
            call = self._names[function], args
            name = f"{function.name}({', '.join(map(self._core.trail.text, args))})"
            name = name if len(name) <= _LONGEST_NAME else f"{function.name}(…)"
        else:
            name = term.name
        if term.sort == BOOL:
            self.variable[term] = variable = self._core.boolean(name, call=call)
            self._formulas[term] = self._placeholder(variable)
        else:
            self.variable[term] = name = self._core.named(name, term.sort, call)
            self._sums[term] = {name: _ONE}, _ZERO
        return self.variable[term]

    def _helper(self, name: str, like: Term) -> Var:
        helper = Var.fresh(name, REAL if like.sort == INT else like.sort)
        self._new_variable(helper)
        return helper

    def _operand(self, term: Term) -> Variable:
        """The variable that stands for this term."""
        if term not in self.variable:
            is_short = not any(arg.args for arg in term.args) and len(term.args) < 4
            text = f"[{term}]" if is_short else "[…]"
            helper = self._helper("ite" if isinstance(term, Ite) else brief(text, 20), term)
            self.variable[term] = self.variable[helper]
            if term.sort == BOOL:
                self._definitions.append(Eq(self._formulas[helper], self._formulas[term]))
            elif isinstance(term, Ite):
                self._ites.define_later(helper, *term.args)
                self._sums[term] = self._sums[helper]
            else:
                self._definitions.append(self._atom(Eq, helper, term))
        return self.variable[term]

    def _sum(self, term: Term) -> Sum:
        if term not in self._sums:
            self._operand(term)
        return self._sums[term]

    def _arithmetic(self, term: Term) -> Sum:
        if isinstance(term, t.Num):
            return {}, Rational(term.value)
        args = [self._sum(arg) for arg in term.args]
        for index, (parts, _) in enumerate(args):
            if len(parts) > _LONGEST_INNER_SUM:
                args[index] = {str(self._operand(term.args[index])): _ONE}, _ZERO
        if (result := apply_operator(type(term), args, Rational)) is not None:
            return result
        match term:
            case t.Abs(arg):
                ite = Ite(arg >= 0, arg, -arg)
                for part in (ite.condition.args[1], ite.condition, ite.otherwise):
                    self._visit(part)
                return self._sum(ite)
            case t.Mul():
                raise _NotCovered("it multiplies variables")
        divisor_variables, divisor = args[1]
        if divisor_variables or divisor == 0:
            raise _NotCovered("it divides by a variable, or by zero")
        raise _NotCovered("it divides integers")

    def _compare(self, op: type[Term], left: Term, right: Term) -> Recursion[Term]:
        """An `ite` that occurs only here is lifted, which saves a variable."""
        if isinstance(left, Ite) and self._uses[left] == 1 and left not in self._sums:
            return (yield self._lifted(op, left, right))  # type: ignore[no-any-return]
        if isinstance(right, Ite) and self._uses[right] == 1 and right not in self._sums:
            return (yield self._lifted(TURNED.get(op, op), right, left))  # type: ignore[no-any-return]
        return self._atom(op, left, right)

    def _lifted(self, op: type[Term], ite: Ite, other: Term) -> Recursion[Term]:
        self._sum(other)  # Both cases use it, so an `ite` there needs a name.
        return self._ites.lift(lambda branch: self._compare(op, branch, other), *ite.args)

    def _equals_branch(self, name: Term, branch: Term) -> Recursion[Term]:
        return self._compare(Eq, branch, name)

    def _atom(self, op: Any, left: Term, right: Term) -> Term:
        if left.sort not in (INT, REAL):
            a, b = str(self._operand(left)), str(self._operand(right))
            return t.Truth(op is Eq) if a == b else self._placeholder(Equation(a, b, op is Eq))
        return self._placeholder(Constraint.comparing(op, self._sum(left), self._sum(right)))

    def _placeholder(self, meaning: Atom | int) -> Term:
        placeholder = Var.fresh("", BOOL)
        self._meaning[placeholder] = meaning
        return placeholder

    def _translated(
        self, encoding: Encoding, assumed: list[Literal]
    ) -> tuple[list[Clause], list[Literal]]:
        core, own = self._core, {}
        true = 0
        for variable, term in enumerate(encoding.terms[1:], start=1):
            meaning = self._meaning.get(term)
            if isinstance(meaning, Constraint) and not meaning.coefficients:
                true = true or core.boolean("true")
                atom = meaning.term()
                literal = true if MEANING[type(atom)](0, meaning.bound) else -true
            elif isinstance(meaning, int):
                literal = meaning
            else:
                literal = core.boolean() if meaning is None else core.literal(meaning)
            own[variable], own[-variable] = literal, -literal
        clauses = [[true]] if true else []
        for given in encoding.new_clauses():
            clause = dict.fromkeys(map(own.__getitem__, given))
            if true not in clause and not any(-literal in clause for literal in clause):
                clause.pop(-true, None)
                clauses.append(list(clause))
        return clauses, [own[literal] for literal in assumed]
