"""Model-written. Moves a watch only to an unassigned literal, never to a true one.

Mistake: invented
"""


def propagate_clauses(trail, watchers, start):
    value = trail.value
    while start < len(trail.entries):
        entry = trail.entries[start]
        start += 1
        if isinstance(entry, str):
            continue
        false = -entry
        for clause in list(watchers[false]):
            if clause[0] == false:
                clause[0], clause[1] = clause[1], clause[0]
            if value[clause[0]] is True:
                continue
            for i in range(2, len(clause)):
                if value[clause[i]] is None:
                    clause[1], clause[i] = clause[i], clause[1]
                    watchers[false].remove(clause)
                    watchers[clause[1]].append(clause)
                    break
            else:
                if value[clause[0]] is False:
                    return clause
                trail.imply(clause[0], clause)
    return None
