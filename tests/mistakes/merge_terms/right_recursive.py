"""Model-written. Collects the twins of one union, then recurses."""

from smtlab import CONGRUENCE


def merge_terms(egraph, a, b, reason):
    if egraph.root[a] == egraph.root[b]:
        return
    moved = egraph.members[union_classes(egraph, egraph.root[a], egraph.root[b])]
    link_proof(egraph, *((a, b) if a in moved else (b, a)), reason)
    twins = []
    for parent in [p for node in moved for p in egraph.parents[node]]:
        function, args = egraph.application[parent]
        key = (function,) + tuple(egraph.root[x] for x in args)
        if key in egraph.table:
            twins.append((parent, egraph.table[key]))
        else:
            egraph.table[key] = parent
    for s, t in twins:
        merge_terms(egraph, s, t, CONGRUENCE)
