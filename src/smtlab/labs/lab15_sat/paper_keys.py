"""The keys to `paper.py`. No handout has them."""

from __future__ import annotations

from ...course.paper.problem import Block, Key
from ...solver.reference import reference
from ...structures.sat_state import SatState
from ...views.picture import label
from ...views.searches.sat_runs import draw_implications
from .paper import Clause, Clauses, Decided, Refutation, clause_text


def _name(clause: Clause, clauses: Clauses) -> str:
    return next(name for name, own in clauses.items() if set(own) == set(clause))


def _forced(state: SatState, clauses: Clauses) -> list[tuple[int, str]]:
    """The literals that are no decisions, with the names of their reasons."""
    reasons = ((literal, state.reason[abs(literal)]) for literal in state.trail)
    return [(literal, _name(reason, clauses)) for literal, reason in reasons if reason]


def learn_a_clause(problem: Decided) -> Key:
    """It has a step for the propagation, one for each resolution, and two for the result."""
    state = SatState(problem.clauses.values())
    for decision in problem.decisions:
        state.decide(decision)
    conflict = reference("sat.backtracking").unit_propagate(state)
    learned = sorted(reference("sat.learning").first_uip_clause(state, conflict), key=abs)
    forced, false = _forced(state, problem.clauses), _name(conflict, problem.clauses)
    table = [["literal", *(label(x) for x, _ in forced)], ["reason", *(n for _, n in forced)]]
    steps: list[list[Block]] = [[f"Propagate, until {false} is false.", table]]
    clause = set(conflict)
    for literal, name in reversed(forced):
        if clause != set(learned) and -literal in clause:
            clause = (clause | set(problem.clauses[name])) - {literal, -literal}
            result = clause_text(sorted(clause, key=abs))
            steps.append([f"Resolve on {label(literal)}, with its reason {name}: {result}."])
    *_, before, last = sorted(learned, key=lambda literal: state.level[abs(literal)])
    level = state.level[abs(before)]
    steps += [
        [
            f"Only {label(last)} is of level {state.depth}, so {label(-last)} is the first UIP.",
            draw_implications(state, learned, conflict=conflict),
        ],
        [f"The highest other level is {level}. There the clause forces {label(last)}."],
    ]
    lines = [f"{label(literal)} by {name}" for literal, name in forced]
    ending = [f"conflict: {false}", f"learn: {clause_text(learned)}", f"level: {level}"]
    return Key("\n".join([*lines, *ending]), steps)


def check_the_proof(problem: Refutation) -> Key:
    """It has a step for each literal that is forced, and one for the end of each test."""
    kept, lines, steps = dict(problem.clauses), [], list[list[Block]]()
    for step, clause in problem.proof.items():
        state = SatState(kept.values())
        for literal in clause:
            state.decide(-literal)
        conflict = reference("sat.backtracking").unit_propagate(state)
        forced = _forced(state, kept)
        names = [name for _, name in forced]
        own = [f"{name} forces {label(literal)}." for literal, name in forced]
        if conflict is None:
            own.append(f"No clause is unit or false. {step} is bad, and is left out.")
            names.append("stuck")
        else:
            own.append(f"{_name(conflict, kept)} is false, so {step} is good.")
            names += [_name(conflict, kept), "conflict"]
            kept[step] = clause
        assumed = " and ".join(label(-literal) for literal in clause) or "nothing"
        own[0] = f"For {step}, assume {assumed}. {own[0]}"
        steps += [[text] for text in own]
        if not clause:
            steps[-1].append(draw_implications(state, caption=f"The test of {step}."))
        lines.append(f"{step}: {', '.join(names)}")
    return Key("\n".join(lines), steps)
