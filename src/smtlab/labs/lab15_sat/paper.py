"""Lab 15 by hand: propagation up to a learned clause, and the check of a proof."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from random import Random
from typing import NamedTuple

from ...course.paper import answers
from ...course.paper.problem import Block, PaperProblem, Unreadable
from ...terms.text import brief
from ...views.picture import label

Clause = Sequence[int]
Clauses = Mapping[str, Clause]
"""By their names, such as C3."""
_CONFLICT = 0
"""The node of an implication graph that is no literal."""
_CAUSES_AFTER_THE_UIP = (
    ((0,), (0,), (1,), (2, 3)),
    ((0,), (0,), (1, 2), (2, 3)),
    ((0,), (0, 1), (2,), (1, 3)),
    ((0,), (1,), (0, 2), (1, 3)),
    ((0,), (1,), (2,), (0, 3)),
)
"""The UIP is literal 0. Each shape has the causes of literals 1 to 3, and of the conflict."""


def clause_text(clause: Clause) -> str:
    return f"[{', '.join(map(label, clause))}]"


def _listed(clauses: Clauses) -> list[list[str]]:
    """A table with a row for their names and one for the clauses."""
    return [list(clauses), list(map(clause_text, clauses.values()))]


def _in_two_tables(clauses: Clauses) -> list[Block]:
    items, half = list(clauses.items()), (len(clauses) + 1) // 2
    return [_listed(dict(items[:half])), _listed(dict(items[half:]))]


def _named(clauses: Sequence[Clause], random: Random) -> dict[str, Clause]:
    """In an order that tells nothing."""
    shuffled = random.sample(clauses, len(clauses))
    return {f"C{n}": sorted(clause, key=abs) for n, clause in enumerate(shuffled, start=1)}


def _literals(count: int, random: Random) -> list[int]:
    return [random.choice((1, -1)) * x for x in random.sample(range(1, count + 1), count)]


def _read_literals(text: str) -> list[int]:
    """From "[1, -2]", "1 | ~2" or "1 -2 0"."""
    words = re.findall(r"[^\s,|\[\](){}]+", re.sub(r"[-~] ?", "-", text))
    for word in words:
        if not re.fullmatch(r"[-+]?[0-9]{1,4}", word):
            raise Unreadable(f"{brief(word, 40)!r} is no literal.")
    return [literal for literal in map(int, words) if literal]


def _read_name(text: str, clauses: Clauses) -> str:
    """Of a clause that is given by its name, or is written out."""
    if text.startswith("["):
        for name, clause in clauses.items():
            if set(clause) == set(_read_literals(text)):
                return name
    return answers.name(text, clauses)


def _left(clause: Clause, true: Collection[int]) -> list[int]:
    """Its literals that are not false."""
    return [literal for literal in clause if -literal not in true]


def _why_not_unit(name: str, clause: Clause, true: Collection[int]) -> str | None:
    left = _left(clause, true)
    if held := [literal for literal in left if literal in true]:
        return f"{name} forces nothing, since its literal {label(held[0])} is true by then."
    if len(left) > 1:
        return f"{name} is not unit by then: {len(left)} of its literals have no value."
    return None if left else f"{name} forces nothing, since it is false by then: a conflict."


def _why_not_false(name: str, clause: Clause, true: Collection[int]) -> str | None:
    left = _left(clause, true)
    return f"{name} is no conflict: its literal {label(left[0])} is not false." if left else None


class Decided(NamedTuple):
    """No clause is unit before the last decision."""

    clauses: Clauses
    decisions: Sequence[int]


def _paths(causes: Mapping[int, Sequence[int]], end: int) -> Iterator[list[int]]:
    """All that lead from a decision to this node of an implication graph."""
    if end not in causes:
        yield [end]
    for cause in causes.get(end, ()):
        yield from ([*path, end] for path in _paths(causes, cause))


def _fault_of_clause(
    decisions: Sequence[int], causes: Mapping[int, Sequence[int]], learned: Clause
) -> str | None:
    """Compare a learned clause with the definition of the first UIP's cut, path by path."""
    cut, paths = {-literal for literal in learned}, list(_paths(causes, _CONFLICT))
    if stray := [x for x in learned if -x not in causes and -x not in decisions]:
        return f"All literals of a learned clause are false, but {label(stray[0])} is not."
    if missed := [path for path in paths if cut.isdisjoint(path)]:
        way = " → ".join([*map(label, missed[0][:-1]), "conflict"])
        return f"Your clause is no cut: the path {way} gets round it."
    current = [literal for literal in cut if literal not in decisions[:-1]]
    if len(current) > 1:
        return f"Your clause has {len(current)} literals of the current level. Resolve further."
    main = [path for path in paths if path[0] == decisions[-1]]
    later = main[0][main[0].index(current[0]) + 1 : -1]
    if any(all(literal in path for path in main) for literal in later):
        return f"{label(current[0])} is a UIP, but another one is nearer to the conflict."
    needed = {path[0] for path in paths if current[0] not in path}
    if spare := sorted(cut - needed - set(current)):
        return f"No arrow from {label(spare[0])} crosses the cut, so it has no part in the clause."
    return None


class LearnAClause(PaperProblem[Decided]):
    title = "Propagate, and learn a clause"
    form = (
        "Write one line for each forced literal, in order, as in: −20 by C30. Then write three "
        "lines, as in: conflict: C31; learn: [20, −21]; level: 7"
    )
    steps = 6
    answer_lines = 11

    def pose(self, random: Random) -> Decided:
        literals = _literals(13, random)
        earlier, (last, one, other), after = literals[:4], literals[4:7], literals[7:11]
        spare, level = literals[11:], random.randint(2, 4)
        kept = [earlier[level - 1], random.choice(earlier[: level - 1])]
        before = [
            [one, -last],
            [other, -random.choice([last, one])],
            [after[0], -other, -random.choice([last, one])],
        ]
        if -one not in [*before[1], *before[2]]:
            before[2][2] = -one
        shape = random.choice(_CAUSES_AFTER_THE_UIP)
        beyond = [[-after[cause] for cause in causes] for causes in shape]
        for clause, forced in zip(beyond, after[1:], strict=False):
            clause.append(forced)
        # Two earlier decisions get into the learned clause. The others only lead to the UIP.
        for clause, decision in zip(random.sample(beyond, 2), kept, strict=True):
            clause.append(-decision)
        for clause, decision in zip(before, [x for x in earlier if x not in kept], strict=False):
            clause.append(-decision)
        idle = [
            [-random.choice([last, one, *after]), *spare],
            [random.choice(earlier), -random.choice([last, other]), -spare[0]],
            [last, -random.choice(after), -spare[1]],
        ]
        return Decided(_named([*before, *beyond, *idle], random), [*earlier, last])

    def statement(self, variant: Decided) -> list[Block]:
        *earlier, last = map(label, variant.decisions)
        return [
            f"A solver has decided {', '.join(earlier)}, in this order, at the levels 1 to 4. "
            f"They have forced nothing. At level 5 it now decides {last}.",
            *_in_two_tables(variant.clauses),
            "Propagate until a clause is false. Then give the clause of the cut at the first UIP: "
            "the literal nearest to the conflict through which every path from the last decision "
            "goes. The solver jumps back to the lowest level at which that clause is unit. Which "
            "is that?",
        ]

    def fault(self, variant: Decided, answer: Sequence[str]) -> str | None:
        true, causes = list(variant.decisions), dict[int, list[int]]()
        endings: dict[str, str] = {}
        for number, line in enumerate(answer, start=1):
            words = r"(conflict|learn|level|(?:back)?jump)(?:ed| clause| back| to| level| in)*"
            if parts := re.fullmatch(rf"{words} ?[:=]? ?(.+)", line, re.I):
                word = "level" if "jump" in parts[1].lower() else parts[1].lower()
                if word in endings:
                    raise Unreadable(f"Two lines start with {word}.")
                endings[word] = parts[2]
                continue
            parts = re.fullmatch(r"([-~+]? ?[0-9]+) ?(?:by|from|[:, ]) ?(.+)", line, re.I)
            if not (parts and (literals := _read_literals(parts[1]))):
                raise Unreadable(f"Line {number} is not a literal and the clause that forces it.")
            name, literal = _read_name(parts[2], variant.clauses), literals[0]
            clause = variant.clauses[name]
            if fault := _why_not_unit(name, clause, true):
                return f"Step {number}: {fault}"
            if _left(clause, true) != [literal]:
                return f"Step {number}: {name} is unit, but what it forces is not {label(literal)}."
            true.append(literal)
            causes[literal] = [-other for other in clause if other != literal]
        if "conflict" not in endings:
            return (
                "All your steps are right. Go on until a clause is false, and name that conflict."
            )
        name = _read_name(endings["conflict"], variant.clauses)
        if fault := _why_not_false(name, variant.clauses[name], true):
            return fault
        causes[_CONFLICT] = [-literal for literal in variant.clauses[name]]
        if "learn" not in endings:
            return "The conflict is right. Now add the clause to learn."
        learned = _read_literals(endings["learn"])
        if fault := _fault_of_clause(variant.decisions, causes, learned):
            return fault
        if "level" not in endings:
            return "Your clause is right. Now add the level to jump back to."
        level = answers.number(endings["level"])
        if level not in range(len(variant.decisions)):
            return f"Your clause is right, but {label(level)} is no level below the current one."
        if len(_left(learned, variant.decisions[: int(level)])) > 1:
            return f"Your clause is right, but at level {level} it is not unit."
        if len(_left(learned, variant.decisions[: int(level) - 1])) == 1:
            return f"Your clause is right, but it is unit at a lower level than {level} too."
        return None


class Refutation(NamedTuple):
    """One step of the proof is bad. The others are good without it."""

    clauses: Clauses
    proof: Clauses


def _is_at_rest(clauses: Iterable[Clause], true: Collection[int]) -> bool:
    """Is no clause unit or false?"""
    return all(len(_left(c, true)) > 1 or any(x in true for x in c) for c in clauses)


def _ending_in_conflict(true: Sequence[int], forced: Sequence[int], random: Random) -> list[Clause]:
    """Clauses by which the two true literals force these, one by one, and then a conflict."""
    clauses, known = list[Clause](), list(true)
    for literal in forced:
        clauses.append([literal, -known[-1], *(-x for x in random.sample(known[:-1], 1))])
        known.append(literal)
    return [*clauses, [-known[-1], -random.choice([true[0], known[-2]])]]


class CheckTheProof(PaperProblem[Refutation]):
    title = "Check the proof"
    form = (
        "Write one line for each step, with the clauses in the order in which they become unit. "
        "End it with the false clause, as in: P8: C21, P7, C30, conflict. If there is none, write "
        "as in: P9: C22, stuck"
    )
    steps = 16
    answer_lines = 10

    def pose(self, random: Random) -> Refutation:
        while True:
            a, b, c, *others = _literals(7, random)
            clauses = [
                *_ending_in_conflict([-a, -b], random.sample([c, *others], 2), random),
                *_ending_in_conflict([a, -c], random.sample([b, *others], 2), random),
            ]
            # [a] rests on [a, b], and the empty clause on [a] and [-a, c].
            for true in ([-a, b], [a, c]):
                forced = random.choice([1, -1]) * random.choice(others)
                clauses += _ending_in_conflict(true, [forced], random)
            proof: list[Clause] = [*random.sample([[a, b], [-a, c]], 2), [a], []]
            # With the bad step false, one more literal is forced, and then nothing.
            at, (x, y, forced) = random.randint(0, 2), _literals(7, random)[:3]
            kept, bad = [*clauses, *proof[:at]], [x, y]
            is_forced = any(_left(clause, [-x, -y]) == [forced] for clause in kept)
            occur = {abs(literal) for clause in clauses for literal in clause} >= {abs(x), abs(y)}
            if occur and is_forced and _is_at_rest(kept, [-x, -y, forced]):
                proof.insert(at, bad)
                if len(set(map(frozenset, [*clauses, *proof]))) == len(clauses) + len(proof):
                    steps = {f"P{n}": sorted(one, key=abs) for n, one in enumerate(proof, start=1)}
                    return Refutation(_named(clauses, random), steps)

    def statement(self, variant: Refutation) -> list[Block]:
        return [
            "A solver claims that these clauses have no model.",
            *_in_two_tables(variant.clauses),
            "Test each step of its proof by reverse unit propagation: start afresh, make all the "
            "step's literals false, and propagate. If that gives a conflict, the step is good, and "
            "joins the clauses. One step is bad. Leave that one out, and go on.",
            _listed(variant.proof),
        ]

    def fault(self, variant: Refutation, answer: Sequence[str]) -> str | None:
        known, lines = {**variant.clauses, **variant.proof}, dict[str, list[str]]()
        for number, line in enumerate(answer, start=1):
            step, *words = re.findall(r"\[[^\]]*\]|\w+", line) or [line]
            if (step := _read_name(step, variant.proof)) in lines or not words:
                raise Unreadable(f"Line {number} should be a further step, with its clauses.")
            lines[step] = words
        kept = dict(variant.clauses)
        for step, claimed in variant.proof.items():
            if step not in lines:
                return f"All is right before {step}, but that step has no line."
            *words, ending = lines[step]
            is_stuck = ending.lower() in ("stuck", "bad")
            if not is_stuck and ending.lower() not in ("conflict", "good"):
                words.append(ending)
            names = [_read_name(word, known) for word in words]
            if fault := _fault_of_test(kept, claimed, names, is_stuck):
                return f"{step}: {fault}"
            if not is_stuck:
                kept[step] = claimed
        return None


def _fault_of_test(kept: Clauses, step: Clause, names: Sequence[str], is_stuck: bool) -> str | None:
    """Follow the named clauses. Unless the test is said to be stuck, the last is the false one."""
    true = [-literal for literal in step]
    for at, name in enumerate(names, start=1):
        if name not in kept:
            return f"{name} is not among the clauses by then. Only earlier good steps have joined."
        if at == len(names) and not is_stuck:
            return _why_not_false(name, kept[name], true)
        if fault := _why_not_unit(name, kept[name], true):
            return fault
        true += _left(kept[name], true)
    if not is_stuck:
        return "name the clauses that lead to the conflict."
    if not _is_at_rest(kept.values(), true):
        return "it is not stuck there. Some clause is unit or false."
    return None
