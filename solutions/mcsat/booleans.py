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
    ### BEGIN SOLUTION
    value, entries = trail.value, trail.entries
    while start < len(entries):
        entry = entries[start]
        start += 1
        if type(entry) is str or not watchers[-entry]:
            continue
        false = -entry
        unvisited = iter(watchers[false])
        staying = watchers[false] = []
        for clause in unvisited:
            other = clause[0]
            if other == false:
                other = clause[0] = clause[1]
                clause[1] = false
            if value[other]:
                staying.append(clause)
                continue
            for index in range(2, len(clause)):
                literal = clause[index]
                if value[literal] is not False:
                    clause[1], clause[index] = literal, false
                    watchers[literal].append(clause)
                    break
            else:
                staying.append(clause)
                if value[other] is False:
                    staying += unvisited
                    return clause
                trail.imply(other, clause)
    return None
    ### END SOLUTION


def backjump_or_split(trail: Trail, clause: Clause) -> tuple[int, Literal, bool]:
    """How to go on from a learned clause, all of whose literals are false. Leave the trail alone.

    Return `(level, literal, is_split)`. The solver goes back to that level and makes the literal
    true: by a decision if `is_split`, and otherwise with the clause as its reason.

    If the clause forces a literal at some level, go to the lowest such level. If it never does, go
    back just far enough to free some of its literals, and choose any one of those.
    """
    ### BEGIN SOLUTION
    level = trail.level
    first, *others = sorted(clause, key=level.__getitem__, reverse=True)
    second = level[others[0]] if others else 0
    if second < level[first]:
        return second, first, False
    return second - 1, first, True
    ### END SOLUTION
