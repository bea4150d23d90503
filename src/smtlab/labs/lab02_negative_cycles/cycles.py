"""Lab 02's judges of finding negative cycles."""

from __future__ import annotations

from collections.abc import Callable
from itertools import pairwise
from typing import Any

from ...course.checking.judge import Fault, shown, wrong_type
from ...runner.worker import Outcome
from ...structures.graph import Edge, is_path, weight_of
from ...views.graphs import draw
from ...views.picture import Picture
from .graphs import GraphJudge, path_text, witness_text
from .instances import PlantedGraph, path

_MISTAKES = {
    "not-strict": "A bound that holds with nothing to spare still holds, and a cycle of weight 0 "
    "is not negative. Is one of your comparisons <= where it should be < ?",
    "negative-edge": "A negative edge is no contradiction by itself. Only a whole cycle can be. "
    "Do you answer True before the distances have had time to settle, or does a flag still "
    "remember a change from an earlier round?",
    "any-cycle": "This cycle is not negative. Only a cycle whose weights add up to less than 0 is "
    "a contradiction. Is a comparison or a sign the wrong way round?",
    "inverted": "Your answers are the wrong way round: True means that there is a negative cycle.",
    "endless": "Around a negative cycle the distances fall for ever, so a loop that waits for "
    "them to settle never ends. Bound the number of rounds. If they are bounded, look at the "
    "loop that is shown: a walk along parents ends only if its first node is on the cycle.",
}


def _missed(case: PlantedGraph, value: object) -> Fault:
    total = weight_of(case.cycle)
    return Fault(
        "missed",
        f"You returned {value}, but the cycle {path_text(case.cycle)} weighs {total}: "
        f"adding up its constraints gives 0 <= {total}.",
    )


class _CycleJudge(GraphJudge):
    mistakes = {**GraphJudge.mistakes, **_MISTAKES}

    def probed_mistake(
        self, case: PlantedGraph, fault: Fault, passes: Callable[[PlantedGraph], bool]
    ) -> str | None:
        if corner := self.corner_case_mistake(case, passes):
            return corner
        if fault.kind == "time":
            return "endless" if case.cycle and len(case.edges) < 9 else None
        if fault.kind == "missed":
            return self.order_mistake(case, passes) or self._inverted_answers(passes)
        if not case.cycle and passes(path([1])) and not passes(path([0])):
            return "not-strict"
        return None if fault.kind != "invented" else self._cause_of_false_alarm(case, passes)

    def _inverted_answers(self, passes: Callable[[PlantedGraph], bool]) -> str | None:
        probes = (path([1]), path([-1]), path([-1, -1], closed=True))
        return None if any(map(passes, probes)) else "inverted"

    def _cause_of_false_alarm(
        self, case: PlantedGraph, passes: Callable[[PlantedGraph], bool]
    ) -> str | None:
        if passes(path([1])) and passes(path([1, 1], closed=True)):
            if not passes(path([0, 0], closed=True)):
                return "not-strict"
            return self.order_mistake(case, passes) or (
                None if passes(path([-1])) else "negative-edge"
            )
        if inverted := self._inverted_answers(passes):
            return inverted
        return "any-cycle" if len(case.edges) >= len(case.nodes) else None

    def illustration(self, case: PlantedGraph, value: Any) -> Picture:
        if case.cycle:
            return draw(case.graph, cycle=case.cycle, cut=True)
        return draw(case.graph, model=case.witness(), tree=False, cut=True)


class HasNegativeCycle(_CycleJudge):
    def outcome_fault(self, case: PlantedGraph, outcome: Outcome) -> Fault | None:
        value = outcome.value
        if not isinstance(value, bool):
            return wrong_type(value, "True or False")
        if value and not case.cycle:
            return Fault("invented", f"You returned True, but {witness_text(case)}.")
        return _missed(case, value) if case.cycle and not value else None


def as_edges(value: Any) -> list[Edge] | None:
    """The student's result as edges. None unless it is a list of triples with integer weights."""
    if not isinstance(value, (list, tuple)):
        return None
    if all(isinstance(item, tuple) and len(item) == 3 and type(item[2]) is int for item in value):
        return [Edge(*item) for item in value]
    return None


class FindNegativeCycle(_CycleJudge):
    mistakes = {
        **_CycleJudge.mistakes,
        "nodes": "Return the edges themselves. A node does not say which of two parallel edges "
        "you mean, so remember the edge that lowered each node.",
        "empty-list": "When there is no negative cycle, return None.",
        "backwards": "The edges are in reverse order. Following parents walks against the arrows.",
        "turned": "That edge points the other way in the graph. Return the graph's own edges.",
        "open": "Is the edge that closes the cycle missing?",
        "tail": "The list has a tail that leads off the cycle. The last node that was lowered need "
        "not be on the cycle: first walk back along the parents until you surely are.",
        "twice": "Stop collecting edges as soon as you are back where you began.",
        "endless-walk": "It works on a bare cycle. A walk along the parents never comes back to "
        "a node that only hangs off the cycle: first walk back until you are surely on it.",
        "never": "It misses even the simplest cycle. Does it reach its last return? And "
        "cycle.reverse() returns None, where cycle[::-1] is the reversed list.",
        "no-parent": "A node that was never lowered has no parent. Do you start the walk from a "
        "node that the last round lowered, and only if there is one?",
    }

    def likely_mistake(
        self, case: PlantedGraph, fault: Fault, passes: Callable[[PlantedGraph], bool]
    ) -> str | None:
        known, ring = super().likely_mistake(case, fault, passes), path([-1, -1], closed=True)
        if known == "endless" and passes(ring):
            return "endless-walk"
        if known is None and fault.kind == "missed" and not passes(ring):
            return "never"
        return "no-parent" if known is None and fault.kind == "KeyError" else known

    def outcome_fault(self, case: PlantedGraph, outcome: Outcome) -> Fault | None:
        value = outcome.value
        if value is None:
            return _missed(case, value) if case.cycle else None
        edges = as_edges(value)
        said = f"You returned {shown(value)}"
        if edges is None:
            if isinstance(value, list) and all(item in case.nodes for item in value):
                return Fault("nodes", f"{said}, which is a list of nodes.")
            return wrong_type(value, "a list of edges, or None")
        if not edges:
            return _missed(case, "[]") if case.cycle else Fault("empty-list", f"{said}.")
        for edge in edges:
            if edge not in case.edges:
                turned = Edge(edge.target, edge.source, edge.weight) in case.edges
                return Fault(
                    "turned" if turned else "foreign", f"{said}, but {edge} is no edge here."
                )
        return self._shape_fault(edges, said) or self._weight_fault(case, edges, said)

    def _shape_fault(self, edges: list[Edge], said: str) -> Fault | None:
        ring = [*edges, edges[0]]
        for a, b in pairwise(ring):
            if a.target != b.source:
                visited = [edge.source for edge in edges] + [edges[-1].target]
                kind = "backwards" if is_path(ring[::-1]) else "broken"
                if is_path(edges) and kind == "broken":
                    kind = "open" if len(set(visited)) == len(visited) else "tail"
                after = "the first edge" if is_path(edges) else f"the next edge, {b},"
                return Fault(
                    kind, f"{said}, but {a} ends at {a.target} and {after} starts at {b.source}."
                )
        if len({edge.source for edge in edges}) < len(edges):
            return Fault("twice", f"{said}, which passes through a node twice.")
        return None

    def _weight_fault(self, case: PlantedGraph, edges: list[Edge], said: str) -> Fault | None:
        total = weight_of(edges)
        if total < 0:
            return None
        text = f"{said}, but that cycle weighs {total}, which is not negative."
        if case.cycle:
            return Fault("other", f"{text} {path_text(case.cycle)} weighs {weight_of(case.cycle)}.")
        return Fault("invented", f"{text} There is no contradiction: {witness_text(case)}.")
