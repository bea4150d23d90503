"""Model-written. Looks for a new watch among the first 20 literals only.

Mistake: cut-off
"""


def propagate_clauses(trail, watchers, start):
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
            for index in range(2, min(len(clause), 20)):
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
