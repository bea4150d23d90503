"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from collections.abc import Sequence

from ...course.paper.problem import Block, Key
from ...solver.reference import reference
from ...structures.graph import Edge, Graph
from ...terms.terms import ZERO, And, Distinct, Eq, Ge, Gt, Le, Lt, Not, Num, Or, Term, Var
from ...views.charts import number_line
from ...views.picture import Picture, label
from .paper import Rewrite, Rule

_OPERATORS = {"<": Lt, "≤": Le, ">": Gt, "≥": Ge, "=": Eq, "≠": Distinct}
_SIGNS: dict[type, str] = {operator: sign for sign, operator in _OPERATORS.items()}


def _variable(name: object) -> Var:
    return ZERO if name == ZERO.name else Var(str(name))


def _atom(rule: Rule) -> Term:
    y, x = _variable(rule.y), _variable(rule.x)
    sides: list[Term] = [y, x] if rule.n == 0 else [y if x is ZERO else y - x, Num(rule.n)]
    return _OPERATORS[rule.sign](*(sides[::-1] if rule.is_number_first else sides))


def _rewritten(rule: Rule, formula: Term) -> Rewrite:
    """`formula` is a bound, or the conjunction or disjunction of some."""
    edges = Graph.of(*(formula.args if isinstance(formula, (And, Or)) else [formula])).edges
    return Rewrite(rule, [[edge] for edge in edges] if isinstance(formula, Or) else [edges])


def _right_rewrite(rule: Rule) -> tuple[Rewrite, str]:
    """With the way to it, in words."""
    rewrites = reference("idl.rewrites")
    difference = rewrites.to_difference(_atom(rule))
    bounds = rewrites.to_bounds(difference)
    rewrite, plain = _rewritten(rule, bounds), str(rule._replace(is_negated=False))
    shaped = f"{rule.y} − {rule.x} {_SIGNS[type(difference)]} {label(rule.n)}"
    words = plain if shaped == plain else f"{plain} is {shaped}, which"
    words += " is a bound already." if str(rewrite) == shaped else f" becomes {rewrite}."
    if rule.is_negated:
        rewrite = _rewritten(rule, rewrites.negate_bound(bounds))
        words += f" Its negation is {rewrite}."
    return rewrite, words


def _picture(rewrite: Rewrite) -> Picture:
    def bound(edge: Edge) -> Term:
        return _variable(edge.target) - _variable(edge.source) <= edge.weight

    rule = rewrite.rule
    atom = reference("idl.rewrites").to_difference(_atom(rule))
    formula = Or(*(And(*map(bound, case)) for case in rewrite.cases))
    return number_line(
        Not(atom) if rule.is_negated else atom, formula, labels=["formula", "rewrite"]
    )


def rewrite_to_bounds(rules: Sequence[Rule]) -> Key:
    lines, steps = [], list[list[Block]]()
    for rule in rules:
        rewrite, words = _right_rewrite(rule)
        lines.append(str(rewrite))
        steps.append([words, _picture(rewrite)] if rule.is_negated else [words])
    return Key("\n".join(lines), steps)


def expose_the_rewrites(rewrites: Sequence[Rewrite]) -> Key:
    lines, steps = [], list[list[Block]]()
    pictured = next(rewrite for rewrite in rewrites if rewrite.disagreements())
    for rewrite in rewrites:
        rule, (_, words) = rewrite.rule, _right_rewrite(rewrite.rule)
        if not (wrong := rewrite.disagreements()):
            lines.append("right")
            steps.append([f"{words} So this rewrite is right."])
            continue
        values, truth = rule.values_text(wrong[0]), rule.holds(wrong[0])
        lines.append(f"{values}: {'sat' if truth else 'unsat'}")
        words += f" The given rewrite wrongly {'forbids' if truth else 'allows'} {values}."
        if rule.x != ZERO.name:
            words += " Any values with that difference will do."
        steps.append([words, _picture(rewrite)] if rewrite is pictured else [words])
    return Key("\n".join(lines), steps)
