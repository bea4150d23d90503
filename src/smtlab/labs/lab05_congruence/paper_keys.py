"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from typing import Any

from ...course.paper.problem import Block, Key
from ...solver.reference import reference
from ...structures.egraph import CONGRUENCE, Egraph
from ...structures.graph import Node
from ...views.egraphs import chain
from ...views.graphs import draw
from .paper import Literals, Pair, arguments, classes_text, equation_text


def _merged(literals: Literals, equations: list[Pair]) -> Egraph:
    terms = literals.terms()
    applications: dict[Node, Any] = {t: (t[0], arguments(t)) for t in terms if arguments(t)}
    egraph = Egraph(terms, applications)
    for pair in equations:
        reference("uf.classes").merge_terms(egraph, *pair, equation_text(pair))
    return egraph


def _congruences(egraph: Egraph) -> list[Pair]:
    """In the order in which they were found."""
    reasons = {frozenset((a, b)): reason for a, (b, reason) in egraph.proof.items()}
    return [(str(a), str(b)) for a, b in egraph.links if reasons[frozenset((a, b))] == CONGRUENCE]


def _cause(pair: Pair) -> str:
    pairs = zip(*map(arguments, pair), strict=True)
    return " and ".join(f"{x} = {y}" for x, y in pairs if x != y)


def _classes(egraph: Egraph) -> str:
    order = list(egraph.root).index
    joined = [sorted(map(str, own), key=order) for own in egraph.classes() if len(own) > 1]
    return classes_text(sorted(joined))


def close_the_classes(literals: Literals) -> Key:
    """It has a step for each union by congruence."""
    egraph = _merged(literals, list(literals.equations))
    # This one knows of no applications, so it joins only what it is told to.
    so_far, merge = Egraph(literals.terms()), reference("uf.classes").merge_terms
    for pair in literals.equations:
        merge(so_far, *pair, equation_text(pair))
    lines, steps = [], list[list[Block]]([[f"The equations alone give {_classes(so_far)}."]])
    for s, t in _congruences(egraph):
        if so_far.root[s] != so_far.root[t]:
            merge(so_far, s, t, CONGRUENCE)
            lines.append(f"{s} = {t}")
            steps.append([f"Since {_cause((s, t))}, join the classes of {s} and {t}."])
    steps.append([f"Nothing more follows. The classes are {_classes(egraph)}.", draw(egraph)])
    return Key("\n".join([*lines, _classes(egraph)]), steps)


def explain_the_conflict(literals: Literals) -> Key:
    assert literals.disequality
    left, right = literals.disequality
    whole = _merged(literals, list(literals.equations))
    reasons = reference("uf.proofs").explain_equality(whole, left, right)
    needed = [pair for pair in literals.equations if equation_text(pair) in reasons]
    given = list(map(equation_text, needed))
    congruences = _congruences(_merged(literals, needed))
    return Key(
        "\n".join([*given, *map(equation_text, congruences)]),
        [
            [
                f"Follow the path from {left} to {right} in the proof forest. For each congruence "
                "on it, follow the path between the arguments.",
                chain(whole, left, right),
            ],
            *([f"{equation_text(pair)} holds since {_cause(pair)}."] for pair in congruences),
            [
                f"The conflict is {left} ≠ {right} with the equations on those paths:",
                [",    ".join(given)],
            ],
        ],
    )
