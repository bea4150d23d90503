"""Lab 06: what the clauses force, and how to go on from a learned one."""

from smtlab import EVALUATED, Clause, Literal, NotStarted, Trail


def propagate_clauses(
    trail: Trail, watchers: dict[Literal, list[Clause]], start: int
) -> Clause | None:
    """Imply each literal whose clause is otherwise false. Return a false clause if you meet one.

    Go through `trail.entries` from position `start` on, also through those that you add. Look only
    at the clauses that watch a literal that has become false. When you return, each clause must be
    listed once under each of its first two literals, and nowhere else.
    """
    raise NotStarted("propagate_clauses")  # TODO: your code replaces this line


def backjump_or_split(trail: Trail, clause: Clause) -> tuple[int, Literal, bool]:
    """How to go on from a learned clause, all of whose literals are false. Leave the trail alone.

    Return `(level, literal, is_split)`. The solver goes back to that level and makes the literal
    true: by a decision if `is_split`, and otherwise with the clause as its reason.

    If the clause forces a literal at some level, go to the lowest such level. If it never does, go
    back just far enough to free some of its literals, and choose any one of those.
    """
    raise NotStarted("backjump_or_split")  # TODO: your code replaces this line
