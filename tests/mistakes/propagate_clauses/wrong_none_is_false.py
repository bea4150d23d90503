"""Model-written. Takes an unassigned literal for a false one.

Mistake: invented
"""


def propagate_clauses(trail, watchers, start):
    position = start
    while position < len(trail.entries):
        entry = trail.entries[position]
        position += 1
        if isinstance(entry, str):
            continue
        for clause in list(watchers[-entry]):
            if clause[0] == -entry:
                clause[0], clause[1] = clause[1], clause[0]
            if trail.value[clause[0]] is True:
                continue
            free = [i for i in range(2, len(clause)) if trail.value[clause[i]] is not False]
            if free:
                watchers[-entry].remove(clause)
                clause[1], clause[free[0]] = clause[free[0]], clause[1]
                watchers[clause[1]].append(clause)
            elif not trail.value[clause[0]]:
                return clause
            else:
                trail.imply(clause[0], clause)
    return None
