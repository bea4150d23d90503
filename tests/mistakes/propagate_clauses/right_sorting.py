"""Model-written. Sorts each clause that it visits."""


def propagate_clauses(trail, watchers, start):
    rank = {True: 0, None: 1, False: 2}
    pending = trail.entries[start:]
    for entry in pending:
        for clause in [] if isinstance(entry, str) else watchers[-entry][:]:
            for literal in clause[:2]:
                watchers[literal] = [other for other in watchers[literal] if other is not clause]
            clause.sort(key=lambda literal: rank[trail.value[literal]])
            for literal in clause[:2]:
                watchers[literal].append(clause)
            first, second = (trail.value[literal] for literal in clause[:2])
            if first is False:
                return clause
            if first is None and second is False:
                trail.imply(clause[0], clause)
                pending.append(clause[0])
