"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from ...course.paper.problem import Block, Key
from ...solver.reference import reference
from ...structures.array_graph import ArrayGraph
from ...terms.arrays import Select, Store
from ...terms.sorts import INT, array_sort
from ...terms.terms import Eq, Term, Var
from ...views.graphs import draw
from .paper_scenes import MIDDLE, POSITIONS, Scene


def _graph(scene: Scene) -> tuple[ArrayGraph, dict[Term, str]]:
    """With the name that each term has in the problem."""
    terms: dict[str, Term] = {name: Var(name, INT) for name in scene.value}
    terms |= {name: Var(name, array_sort(INT, INT)) for name in scene.arrays}
    graph, stores = ArrayGraph(), sorted(link for link in scene.links if link.index)
    graph.add_array(terms[scene.arrays[MIDDLE]])
    for outer, inner, index, element in stores:
        terms[outer] = Store(terms[inner], terms[index], terms[element])
        graph.add_array(terms[outer])
    for link in scene.links:
        if not link.index:
            graph.add_equation(Eq(terms[link.outer], terms[link.inner]))
    for array, index, element in scene.reads[len(stores) :]:
        terms[element] = Select(terms[array], terms[index])
        graph.add_read(terms[element])
    graph.value.update({terms[name]: value for name, value in scene.value.items()})
    return graph, {term: name for name, term in terms.items()}


def clash_lemma(scene: Scene) -> Key:
    """It has a step for the clash, one for each link, and one for the lemma."""
    graph, names = _graph(scene)
    first, second, path = clash = reference("array_theory.routes").find_clashes(graph)[0]
    index, other = names[first.index], names[second.index]
    found = " and ".join(
        f"{names[read.array]} has {graph.value[read.element]}" for read in (first, second)
    )
    opening = f"At the position {graph.value[first.index]}, {found}, yet open links join the two."
    premises, steps = [f"{index} = {other}"], list[list[Block]]()
    for source, target, reason in path:
        if isinstance(reason, Store):
            premises.append(f"{index} ≠ {names[reason.index]}")
        else:
            premises.append(" = ".join(names[side] for side in reason.args))
        rule = "read over write" if isinstance(reason, Store) else "congruence"
        agreement = f"{names[source]}[{index}] = {names[target]}[{index}]"
        steps.append([f"By {rule}, {premises[-1]} gives {agreement}."])
    lemma = f"{' ∧ '.join(premises)} ⇒ {names[first.element]} = {names[second.element]}"
    arrays = ", ".join([names[first.array], *(names[link.target] for link in path)])
    return Key(
        f"path: {arrays}\nlemma: {lemma}",
        [
            [opening, draw(graph, marked=clash)],
            *steps,
            [f"The other read is at {other}, so the lemma needs {premises[0]} too:", [lemma]],
        ],
    )


def array_model(scene: Scene) -> Key:
    """It has a step for each read, and one for the result."""
    graph, names = _graph(scene)
    steps: list[list[Block]] = []
    for array, index, element in graph.reads:
        position = graph.value[index]
        routes = reference("array_theory.routes").read_routes(graph, array, position)
        reached = ", ".join(names[other] for other in routes if other is not array)
        fact = f"{names[array]} holds {names[element]} = {graph.value[element]}"
        way = f"That travels to {reached}." if reached else "No link from it is open there."
        steps.append([f"{fact} at {names[index]} = {position}. {way}"])
    steps[0].append(draw(graph, at=graph.value[graph.reads[0].index]))
    values = reference("array_theory.models").array_values(graph, dict.fromkeys(graph.links, 0))
    rows = sorted([names[a], *(str(value[at]) for at in POSITIONS)] for a, value in values.items())
    heading = ["array", *(f"at {position}" for position in POSITIONS)]
    return Key(
        "\n".join(f"{name}: {', '.join(elements)}" for name, *elements in rows),
        [*steps, ["All other elements are 0.", [heading, *rows]]],
    )
