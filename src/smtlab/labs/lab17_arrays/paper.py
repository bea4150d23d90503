"""Lab 17 by hand: the lemma of a clash, and the arrays of a model."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import pairwise, product
from random import Random
from typing import NamedTuple

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...terms.text import brief
from ...views.picture import label
from .paper_scenes import POSITIONS, Link, Read, Scene, random_scene


class _Case(NamedTuple):
    """One of the alternatives of a lemma. A premise counts as its negation."""

    left: str
    right: str
    is_equal: bool


def _read_case(scene: Scene, text: str, is_premise: bool) -> _Case:
    parts = re.fullmatch(r"((?:~|not)?)([\w\[\]]+)(!=|/=|<>|=)([\w\[\]]+)", text.replace(" ", ""))
    if not parts:
        raise Unreadable(f"{brief(text.strip(), 40)!r} is not two terms with = or ≠ between them.")
    # What a store has written may be called u, or s1[i].
    elements = {f"{read.array}[{read.index}]": read.element for read in scene.reads}
    known = [*sorted(scene.arrays), *scene.value, *(e for e in elements if e not in scene.value)]
    left, right = (answers.name(name, known) for name in (parts[2], parts[4]))
    negations = [bool(parts[1]), parts[3] != "=", is_premise].count(True)
    return _Case(elements.get(left, left), elements.get(right, right), negations % 2 == 0)


def _read_lemma(scene: Scene, text: str) -> list[_Case]:
    """From an implication or from a disjunction."""
    text = re.sub(r"select ?\( ?(\w+) ?, ?(\w+) ?\)", r"\1[\2]", text)
    if re.search(r"(~|not) ?\([^)]*(&|\||,|\band\b|\bor\b)", text):
        raise Unreadable("A negation here can stand only before a single equation.")
    text = re.sub(r"^if\b|[()]", " ", text)
    *before, after = re.split(r"=>|->|\bthen\b|\bimplies\b", text)
    premises = [one for part in before for one in re.split(r"&|,|\band\b", part) if one.strip()]
    return [
        *(_read_case(scene, premise, True) for premise in premises),
        *(_read_case(scene, case, False) for case in re.split(r"\|+|\bor\b", after)),
    ]


def _subsets(names: Sequence[str]) -> Iterator[set[str]]:
    for choice in product((False, True), repeat=len(names)):
        yield {name for name, is_chosen in zip(names, choice, strict=True) if is_chosen}


def _counterexample(scene: Scene, cases: Sequence[_Case], ends: Sequence[Read]) -> str | None:
    """How real arrays can make the lemma false, or None if it is valid.

    Only the position of the first read matters. Try every set of indices that might stand there.
    In a chain, the two reads are free to differ as soon as one link between them does not bind.
    """
    first, second = ends
    indices = [read.index for read in scene.reads]
    about_indices = [case for case in cases if case.left in indices]
    premises = [{case.left, case.right} for case in cases if case.left in scene.arrays]

    def holds(case: _Case, there: set[str]) -> bool:
        count = (case.left in there) + (case.right in there)
        return count == 2 if case.is_equal else count == 1

    def binds(link: Link, there: set[str]) -> bool:
        return link.index not in there if link.index else {link.outer, link.inner} in premises

    placings = [
        there
        for there in _subsets(indices)
        if first.index in there and not any(holds(case, there) for case in about_indices)
    ]
    if any(second.index not in there for there in placings):
        return f"It must hold too if {first.index} and {second.index} differ."
    for there in placings:
        if loose := [link for link in scene.between(first, second) if not binds(link, there)]:
            return (
                f"It lets {loose[0].outer} and {loose[0].inner} differ at {first.index}. What "
                "makes those two agree there now?"
            )
    return None


def _fault_of_path(scene: Scene, path: Sequence[str]) -> str | None:
    links = {frozenset(link[:2]): link for link in scene.links}
    for one, other in pairwise(path):
        if frozenset((one, other)) not in links:
            return f"No link joins {one} and {other}: neither a store nor an equation."
    pairs = [(a, b) for a, b in scene.rivals() if {a.array, b.array} == {path[0], path[-1]}]
    if not pairs:
        return (
            f"{path[0]} and {path[-1]}, the ends of your path, have no two reads at one position."
        )
    closed = []
    for read, _ in pairs:
        position = scene.value[read.index]
        own = (links[frozenset(pair)] for pair in pairwise(path))
        closed.append([(link, position) for link in own if not scene.is_open(link, position)])
    if not all(closed):
        return None
    link, position = closed[0][0]
    return f"The link {link} is closed at the position {position}, so the read cannot pass it."


def _fault_of_lemma(scene: Scene, path: Sequence[str], cases: Sequence[_Case]) -> str | None:
    reads = {read.element: read for read in scene.reads}
    equations = [{link.outer, link.inner} for link in scene.links if not link.index]
    for left, right, is_equal in cases:
        sorts = [(name in reads, name in scene.arrays) for name in (left, right)]
        if sorts[0] != sorts[1]:
            return f"Your lemma compares {left} with {right}, which are things of different kinds."
        if left in scene.arrays and {left, right} not in equations:
            return f"The SAT solver has said nothing of {left} = {right}. Use the given equations."
        if (left in scene.arrays or scene.value[left] == scene.value[right]) == is_equal:
            fact = f"{left} {'=' if is_equal else '≠'} {right}"
            return f"The present values must break the lemma, but {fact} makes it true."
    found = [case for case in cases if case.left in reads and case.is_equal]
    ends = [reads[name] for case in found for name in case[:2]]
    if len(found) != 1 or {read.array for read in ends} != {path[0], path[-1]}:
        return "Your path is right. The lemma must conclude that the reads at its ends are equal."
    if how := _counterexample(scene, cases, ends):
        return f"Your path is right, but the lemma is not true of all arrays. {how}"
    return None


class ClashLemma(PaperProblem[Scene]):
    title = "Instantiate the array axioms"
    form = (
        "Write two lines, as in: path: d, s7, e; lemma: g = h ∧ g ≠ n ∧ s7 = e ⇒ d[g] = e[h]. The "
        "path lists the arrays from the one read to the other."
    )
    steps = 5
    answer_lines = 9

    def pose(self, random: Random) -> Scene:
        while True:
            scene = random_scene(3, random)
            rivals = scene.rivals()
            joined = [scene.between(*pair) for pair in rivals if not scene.are_parted(*pair)]
            if len(joined) == 1 and len(rivals) >= 5:
                stores = [link for link in joined[0] if link.index]
                if (len(joined[0]), len(stores)) == (3, 2):
                    return scene

    def statement(self, variant: Scene) -> list[Block]:
        return [
            *variant.blocks(),
            "Find the clash: two reads at one position whose elements differ, although open links "
            "join their arrays. Write its lemma, which is true of all arrays and is broken by "
            "these values. It has no numbers, and no reads but those two.",
        ]

    def fault(self, variant: Scene, answer: Sequence[str]) -> str | None:
        first, *others = (line.lower() for line in answer)
        if first.startswith("lemma") and others:
            first, others = others[-1], [first, *others[:-1]]
        words = re.findall(r"[^-,<>\s\[\]()]+", re.sub(r"^path ?[:=]?", "", first))
        path = [answers.name(word, sorted(variant.arrays)) for word in words]
        if not path:
            raise Unreadable("The first line should list the arrays of the path.")
        if fault := _fault_of_path(variant, path):
            return fault
        if not others:
            return "Your path is right. Now add a line with the lemma."
        lemma = re.sub(r"^lemma ?:? ?", "", " ".join(others))
        return _fault_of_lemma(variant, path, _read_lemma(variant, lemma))


def _read_elements(name: str, text: str) -> dict[int, Fraction]:
    """From "5, 0, 7", or from "{1: 5, 3: 7}"."""
    bare = text.strip("[]{}() ")
    if ":" in bare or text.startswith("{"):
        entries = [item.partition(":") for item in answers.items(bare)]
        given = {answers.number(at): answers.number(element) for at, _, element in entries}
        if len(given) == len(entries) and given.keys() <= set(POSITIONS):
            return {at: given.get(Fraction(at), Fraction(0)) for at in POSITIONS}
    elif len(words := re.findall(r"[^\s,|]+", bare)) == len(POSITIONS):
        return dict(zip(POSITIONS, map(answers.number, words), strict=True))
    raise Unreadable(f"{name} needs one element for each of the positions 1, 2 and 3.")


class ArrayModel(PaperProblem[Scene]):
    title = "Build the arrays"
    form = "Write one line for each array, with its elements at 1, 2 and 3, as in: d: 20, 0, 30"
    steps = 7
    answer_lines = 9

    def pose(self, random: Random) -> Scene:
        while True:
            scene = random_scene(2, random)
            written = {scene.value[link.index] for link in scene.links if link.index}
            if written == set(POSITIONS) and all(scene.are_parted(*p) for p in scene.rivals()):
                return scene

    def statement(self, variant: Scene) -> list[Block]:
        return [
            *variant.blocks(),
            "No two reads clash. Give all seven arrays values that fit the reads, the stores and "
            "the equations. Let each read travel along the links that are open at its position. "
            "Where nothing arrives, 0 will do.",
        ]

    def fault(self, variant: Scene, answer: Sequence[str]) -> str | None:
        held: dict[str, dict[int, Fraction]] = {}
        for number, line in enumerate(answer, start=1):
            if not (parts := re.fullmatch(r"((?:[A-Za-z]\w* ?[:= ] ?)+)(.+)", line)):
                raise Unreadable(f"Line {number} is not an array and its elements.")
            for word in re.findall(r"\w+", parts[1]):
                if (name := answers.name(word, sorted(variant.arrays))) in held:
                    raise Unreadable(f"{name} is given two values.")
                held[name] = _read_elements(name, parts[2])
                if fault := _misfit(variant, held, name):
                    return f"Line {number}: {fault}"
        if lacking := sorted(set(variant.arrays) - held.keys()):
            return f"Your arrays fit so far, but {lacking[0]} has no value yet."
        return None


def _misfit(scene: Scene, held: dict[str, dict[int, Fraction]], array: str) -> str | None:
    """What this array breaks, by itself or with the others that have a value."""
    for read in scene.reads:
        position = scene.value[read.index]
        if read.array == array and held[array][position] != scene.value[read.element]:
            return (
                f"{array} must hold {read.element} at {read.index}, but yours has "
                f"{label(held[array][position])} there."
            )
    for link, position in product(scene.links, POSITIONS):
        is_due = (
            array in link[:2] and held.keys() >= set(link[:2]) and scene.is_open(link, position)
        )
        if is_due and held[link.outer][position] != held[link.inner][position]:
            return (
                f"{link.outer} and {link.inner} differ at the position {position}, although the "
                f"link {link} is open there."
            )
    return None
