"""The judges of `dpll`, `cdcl` and `first_bad_step`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import product
from random import Random
from typing import Any, NamedTuple

from ...course.checking.judge import Exhibit, Family, Fault, shown, thinned, wrong_type
from ...sat.clauses import Clause
from ...sat.skeleton import satisfy
from ...structures.sat_state import ProofStep, SatState
from ...terms.terms import And
from ...views.searches.sat_runs import draw_implications
from .formulas import (
    UnaidedJudge,
    all_clauses,
    as_formula,
    fewer_clauses,
    is_clause,
    pigeonholes,
    random_clauses,
    signed,
)
from .propagation import Propagation


def _idle_pairs(count: int, start: int = 1) -> list[Clause]:
    """Each pair of variables needs one decision."""
    firsts = range(start, start + 2 * count, 2)
    return [clause for v in firsts for clause in ([v, v + 1], [-v, -v - 1])]


class Dpll(UnaidedJudge[list[Clause]]):
    mistakes = {
        "model": "Return True only when no variable is left, and do not undo anything after that.",
        "unsat": "Try both values. Before the second, go back to the level that you started from.",
    }

    def inputs(self, rng: Random) -> Iterator[list[Clause]]:
        for count in range(160):
            size, is_short = 2 + count // 12, count % 3 == 0
            number = round(size * (2 if is_short else 4.5) * rng.uniform(0.7, 1.2))
            yield random_clauses(rng, size, number, (1, 2, 2, 2, 2, 3, 3) if is_short else (3,))
        yield from ([], [[1], [-1]], [[1, -1]], pigeonholes(4, 4), pigeonholes(4, 5))
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[list[Clause]]]:
        return [Family(_idle_pairs, "{n} pairs of variables, of each of which just one is true.")]

    def arguments_of(self, case: list[Clause]) -> tuple[Any, ...]:
        return (SatState(case),)

    def size_of(self, case: list[Clause]) -> int:
        return len(case)

    def seconds_for(self, case: list[Clause]) -> float:
        return 2 + len(case) / 15

    def smaller(self, case: list[Clause]) -> Iterator[list[Clause]]:
        return fewer_clauses(case)

    def result_fault(self, case: list[Clause], result: Any, after: list[Any]) -> Fault | None:
        if type(result) is not bool:
            return wrong_type(result, "True or False")
        if result and (open_clause := next(filter(after[0].true.isdisjoint, case), None)):
            trail = shown(after[0].trail)
            return Fault(
                "model",
                f"You returned True. But your trail {trail} does not satisfy {open_clause}.",
            )
        if not result and (model := satisfy(case)) is not None:
            used = [x for x in model if abs(x) in after[0].variables]
            return Fault("unsat", f"You returned False. But {shown(used)} satisfies every clause.")
        return None

    def exhibit_of(self, case: list[Clause], value: Any) -> Exhibit:
        picture = None
        match value:
            case (_, [SatState() as state, *_]) if state.trail:
                picture = draw_implications(state, caption="The trail that you have left.")
        status = "unsat" if satisfy(case) is None else "sat"
        return Exhibit(list(map(str, case)), list(map(as_formula, case)), status, picture)


def _core_among_idle(count: int) -> list[Clause]:
    """Whether the low or the high numbers are decided first, the contradiction comes late."""
    middle = 2 * count + 1
    core = all_clauses(range(middle, middle + 3))
    return [*_idle_pairs(count), *core, *_idle_pairs(count, middle + 3)]


def _is_step(step: Any) -> bool:
    is_pair = isinstance(step, (tuple, list)) and len(step) == 2
    return is_pair and step[0] in ("a", "d") and is_clause(step[1])


class Cdcl(Dpll):
    seconds_in_all = 60
    mistakes = {
        "model": (
            "Return True only when propagation has found no conflict, and no variable is left."
        ),
        "unsat": "Only a conflict at level 0 means that there is no model.",
        "step": "Put each learned clause into the proof, in the order in which they are learned.",
        "unfinished": 'The last step of a proof is ("a", []).',
        "time": "Do you jump back by the learned clause, and keep it? And does each restart "
        "wait for some conflicts?",
    }

    def inputs(self, rng: Random) -> Iterator[list[Clause]]:
        yield from super().inputs(rng)
        yield from (random_clauses(rng, 30, 130, (3,)) for _ in range(6))
        yield pigeonholes(5, 6)

    def long_families(self) -> Iterable[Family[list[Clause]]]:
        description = (
            "Eight clauses that contradict each other, amid twice {n} choices that play no part."
        )
        return [*super().long_families(), Family(_core_among_idle, description, 30)]

    def arguments_of(self, case: list[Clause]) -> tuple[Any, ...]:
        return SatState(case), []

    def result_fault(self, case: list[Clause], result: Any, after: list[Any]) -> Fault | None:
        if (fault := super().result_fault(case, result, after)) or result:
            return fault
        variables = {abs(literal) for clause in case for literal in clause}
        known = Propagation(max(variables, default=0), case)
        for position, step in enumerate(after[1]):
            if not _is_step(step) or not variables.issuperset(map(abs, step[1])):
                return Fault(
                    "type", f'The step {shown(step)} is not ("a", clause), over these variables.'
                )
            if step[0] == "a" and not known.refutes(step[1]):
                text = f"At position {position}, it adds {shown(step[1])}"
                return Fault(
                    "step",
                    f"Your proof is wrong. {text}, which does not follow by unit propagation.",
                )
            if step[0] == "a":
                if not step[1]:
                    return None
                known.add(step[1])
        return Fault("unfinished", "False is right, but your proof never adds the empty clause.")


class Claim(NamedTuple):
    clauses: list[Clause]
    proof: list[ProofStep]


def _by_cases(variables: Sequence[int]) -> list[ProofStep]:
    """It refutes any contradictory clauses over these variables, from the longest cases down."""
    sizes = range(len(variables) - 1, -1, -1)
    cases = (product(*((v, -v) for v in variables[:size])) for size in sizes)
    return [("a", list(clause)) for own in cases for clause in own]


def _random_claim(rng: Random, size: int) -> Claim:
    clauses = random_clauses(rng, size, rng.randint(size, 5 * size), (1, 2, 2, 2, 2, 2, 3, 3, 3))
    variables = sorted({abs(literal) for clause in clauses for literal in clause})
    proof = [step for step in _by_cases(variables) if rng.random() < 0.9]
    for _ in range(rng.randint(0, 4)):
        known = rng.choice([*clauses, *(clause for _, clause in proof if clause)])
        kind, shuffled = rng.choice("ddda"), rng.sample(known, len(known))
        clause = rng.choice(
            [shuffled, shuffled, [*shuffled, shuffled[0]], signed(rng, variables[:2])]
        )
        proof.insert(rng.randint(0, len(proof)), (kind, clause))
    return Claim(clauses, proof)


def _chain(length: int) -> Claim:
    return Claim([*([-v, v + 1] for v in range(length, 0, -1)), [1], [-length - 1]], [("a", [])])


def _late_fault(length: int) -> Claim:
    return Claim([[1, 2]], [*(("a", [1, 2, 3 + n]) for n in range(length)), ("a", [1])])


def _wide(length: int) -> Claim:
    clause = list(range(1, length + 2))
    return Claim([clause], [("a", clause[::-1]), ("a", clause[:-1])])


def _falsified_in_turn(length: int) -> Claim:
    """Step 0 needs the long clause. The last step needs the lemma that has taken its place."""
    clause, chain = list(range(1, length + 2)), [[v, -v - 1] for v in range(1, length + 2)]
    proof = [("a", [length + 3]), ("a", [*clause, length + 2]), ("d", clause), ("a", [])]
    return Claim([[-1], *chain, clause], proof)


def _last_literal_counts(length: int) -> Claim:
    last, other = length + 1, 2 * length + 2
    idle = [[last, last + n + 1] for n in range(length)]
    return Claim([*idle, [last, other], [last, -other]], [("a", list(range(1, last + 1)))])


_ADD_EMPTY: ProofStep = ("a", [])
_CORNERS = [
    Claim([], []),
    Claim([[]], [_ADD_EMPTY]),
    Claim([[1], [-1]], []),
    Claim([[1], [-1]], [_ADD_EMPTY, ("d", [1]), ("a", [2])]),
    Claim([[1], [-1]], [("d", [1]), _ADD_EMPTY]),
    Claim([[1], [1], [-1]], [("d", [1]), _ADD_EMPTY]),
    Claim([[1], [-1]], [("a", [1]), ("d", [1]), _ADD_EMPTY]),
    Claim([[1], [-1]], [("d", [2]), ("a", [2]), ("d", [1]), ("a", [-2])]),
    Claim([[1, 2]], [("d", [1, 2]), ("d", [1, 2]), ("a", [2, 1])]),
    Claim([[1, 2], [-1], [-2]], [("d", [2, 1]), _ADD_EMPTY]),
    Claim([[1, 1], [-1, -1]], [_ADD_EMPTY]),
    Claim([[1, 2]], [("a", [3, -3])]),
    Claim([[1, 2]], [("d", []), ("a", [1, 2])]),
    Claim(all_clauses([1, 2]), [_ADD_EMPTY]),
]


class FirstBadStep(UnaidedJudge[Claim]):
    size_unit = "step"
    mistakes = {
        "lenient": "Start each step's propagation afresh, from the clauses that are there by then: "
        "with those that were added, and without those that were deleted.",
        "strict": "Propagate until nothing changes. Start from the unit clauses too, and add each "
        "good clause for the steps after it. A deletion removes just one copy.",
    }

    def inputs(self, rng: Random) -> Iterator[Claim]:
        yield from (_random_claim(rng, 2 + count // 70) for count in range(210))
        yield from _CORNERS
        yield from self.long_cases()

    def long_families(self) -> Iterable[Family[Claim]]:
        return [
            Family(_chain, "The empty clause follows by a chain of {n} unit clauses."),
            Family(_falsified_in_turn, "More than {n} literals of a clause turn false one by one."),
            Family(_last_literal_counts, "A step of {n} idle literals, and one in many clauses."),
            Family(_late_fault, "{n} good steps, and then a bad one."),
            Family(
                _wide, "A clause of more than {n} literals, once whole and once without its last."
            ),
        ]

    def arguments_of(self, case: Claim) -> tuple[Any, ...]:
        return tuple(case)

    def size_of(self, case: Claim) -> int:
        return len(case.proof)

    def smaller(self, case: Claim) -> Iterator[Claim]:
        yield from (case._replace(proof=fewer) for fewer in thinned(case.proof))
        yield from (case._replace(clauses=fewer) for fewer in thinned(case.clauses))

    def result_fault(self, case: Claim, result: Any, after: list[Any]) -> Fault | None:
        if result is not None and type(result) is not int:
            return wrong_type(result, "a position or None")
        said, present = f"You returned {result}.", list(map(set, case.clauses))
        everything = [*case.clauses, *(clause for _, clause in case.proof)]
        size = max((abs(literal) for clause in everything for literal in clause), default=0)
        known = Propagation(size, present)
        for position, (kind, clause) in enumerate(case.proof):
            is_good = kind == "d" or known.refutes(clause)
            if not is_good:
                text = (
                    f"{said} But at position {position}, {clause} does "
                    "not follow by unit propagation."
                )
                return None if result == position else Fault("lenient", text)
            if result == position:
                return Fault("strict", f"{said} But the step at that position is good.")
            if kind == "a" and not clause:
                text = f"{said} But the proof is complete at position {position}."
                return None if result is None else Fault("complete", text)
            if kind == "a":
                present.append(set(clause))
                known.add(clause)
            elif set(clause) in present:
                present.remove(set(clause))
                known = Propagation(size, present)
        text = (
            f"{said} No step is bad, but none adds the empty clause, "
            f"so the result is {len(case.proof)}."
        )
        return None if result == len(case.proof) else Fault("unfinished", text)

    def exhibit_of(self, case: Claim, value: Any) -> Exhibit:
        lines = [
            f"clauses = {case.clauses}",
            *(f"{at}: {step}" for at, step in enumerate(case.proof)),
        ]
        formula = And([as_formula(clause) for clause in case.clauses])
        return Exhibit(lines, [formula], arguments=f"{case.clauses}, {case.proof}")
