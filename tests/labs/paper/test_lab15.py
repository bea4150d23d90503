import re

import pytest
import z3

from smtlab.course.paper import answers
from smtlab.labs.lab15_sat.paper import CheckTheProof, Decided, LearnAClause, Refutation
from support.paper import confirm_kind


def follows(clauses, clause):
    def literal(x):
        return f"x{x}" if x > 0 else f"(not x{-x})"

    both = [*clauses, *([-x] for x in clause)]
    declared = "".join(f"(declare-const x{x} Bool)" for x in range(1, 15))
    solver = z3.SimpleSolver()
    solver.from_string(
        declared + "".join(f"(assert (or {' '.join(map(literal, c))}))" for c in both)
    )
    return solver.check() == z3.unsat


def force(clause, true):
    """Raises ValueError unless the clause is unit."""
    [literal] = set(clause) - {-x for x in true}
    if literal in true:
        raise ValueError(clause)
    true.append(literal)
    return literal


def learns_by_resolution(problem, text):
    text, true, reasons = text.replace("−", "-"), list(problem.decisions), {}
    ending = dict(line.split(": ") for line in text.splitlines() if ": " in line)
    for line in (line for line in text.splitlines() if ": " not in line):
        literal, name = line.split(" by ")
        if force(problem.clauses[name], true) != int(literal):
            return False
        reasons[int(literal)] = problem.clauses[name]
    clause = set(problem.clauses[ending["conflict"]])
    if any(-x not in true for x in clause):
        return False
    for literal in reversed(reasons):
        if -literal in clause and sum(-x in true[4:] for x in clause) > 1:
            clause = (clause | set(reasons[literal])) - {literal, -literal}
    return (
        set(map(int, re.findall(r"-?\d+", ending["learn"]))) == clause
        and int(ending["level"]) == max(n + 1 for n in range(4) if -true[n] in clause)
        and -true[4] not in clause
        and follows(problem.clauses.values(), clause)
    )


def test_first_uip():
    confirm_kind("15", "first-uip", learns_by_resolution)


def checks_each_step(problem, text):
    lines, kept = dict(line.split(": ") for line in text.splitlines()), dict(problem.clauses)
    for step, clause in problem.proof.items():
        *names, ending = lines[step].split(", ")
        if ending not in ("stuck", "conflict"):
            names.append(ending)
        true = [-x for x in clause]
        for name in names if ending == "stuck" else names[:-1]:
            force(kept[name], true)
        if ending == "stuck":
            rests = ({x for x in one if -x not in true} for one in kept.values())
            if any(len(rest) < 2 and rest.isdisjoint(true) for rest in rests):
                return False
        elif all(-x in true for x in kept[names[-1]]):
            kept[step] = clause
        else:
            return False
    return len(kept) == len(problem.clauses) + 4 and follows(problem.clauses.values(), [])


@pytest.mark.slow
def test_rup():
    confirm_kind("15", "rup", checks_each_step)


def named(letter, *clauses):
    return {f"{letter}{n}": clause for n, clause in enumerate(clauses, start=1)}


DECIDED = Decided(named("C", [-3, 4], [-4, -1, 5], [-4, 6], [-5, -6], [2, 7, 8]), [1, 2, 3])
TRAIL = "4 by C1; 5 by C2; 6 by C3; conflict: C4; "


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (TRAIL + "learn: [-4, -1]; level: 1", None),
        (
            "4: c1; 6 [6, -4]; ¬5 from C4; Conflict C2; learned clause ¬1 ∨ ¬4; jump to level 1",
            None,
        ),
        ("5 by C2", "Step 1: C2 is not unit"),
        ("4 by C1; 7 by C5", "Step 2: C5 forces nothing"),
        ("-4 by C1", "Step 1: C1 is unit, but"),
        ("4 by C1; 5 by C2; conflict: C4", "C4 is no conflict"),
        (TRAIL + "learn: [4, 1]", "All literals of a learned clause are false"),
        (TRAIL + "learn: [-4]", "Your clause is no cut: the path 1 → 5 → conflict"),
        (TRAIL + "learn: [-5, -6]", "Your clause has 2 literals of the current level"),
        (TRAIL + "learn: [-3, -1]", "3 is a UIP, but"),
        (TRAIL + "learn: [-4, -2, -1]", "No arrow from 2"),
        (TRAIL + "learn: [-4, -1]; level: 2", "Your clause is right, but it is unit at a lower"),
        (TRAIL + "learn: [-4, -1]; level: 0", "Your clause is right, but at level 0"),
    ],
)
def test_any_order_of_propagation_counts_and_the_first_mistake_is_named(text, fault):
    found = LearnAClause().fault(DECIDED, answers.lines(text))
    assert found.startswith(fault) if fault else found is None


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("P1: stuck; P2: C1, C2, conflict; P3: P2, C3, C4, conflict", None),
        ("p3 [3] c4 c3; p2: C2 → C1; P1 bad", None),
        ("P1: C1, conflict", "P1: C1 is no conflict"),
        ("P1: stuck; P2: C1, stuck", "P2: it is not stuck"),
        ("P1: stuck; P2: C1, C2; P3: P1, C3", "P3: P1 is not among the clauses"),
        ("P1: stuck; P2: C1, C2; P3: C3, C4", "P3: C3 is not unit"),
    ],
)
def test_any_chain_counts_and_the_first_wrong_test_is_named(text, fault):
    clauses = named("C", [3, 4], [3, -4], [-3, 4], [-3, -4])
    refutation = Refutation(clauses, named("P", [1], [3], []))
    found = CheckTheProof().fault(refutation, answers.lines(text))
    assert found.startswith(fault) if fault else found is None
