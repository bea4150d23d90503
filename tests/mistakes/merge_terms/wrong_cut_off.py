"""Model-written. Does at most 100 merges, in case the loop never ends.

Mistake: cut-off
"""

from smtlab import CONGRUENCE


def merge_terms(egraph, a, b, reason):
    root, table = egraph.root, egraph.table
    application, parents, root_of = egraph.application, egraph.parents, egraph.root.__getitem__
    pending = [(a, b, reason)]
    for _ in range(100):
        if not pending:
            break
        a, b, reason = pending.pop()
        first, second = root[a], root[b]
        if first == second:
            continue
        absorbed = union_classes(egraph, first, second)
        if absorbed == second:
            a, b = b, a
        link_proof(egraph, a, b, reason)
        for node in egraph.members[absorbed]:
            for parent in parents[node]:
                function, args = application[parent]
                twin = table.setdefault((function, *map(root_of, args)), parent)
                if root[twin] != root[parent]:
                    pending.append((parent, twin, CONGRUENCE))
