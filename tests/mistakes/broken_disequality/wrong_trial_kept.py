"""Model-written. Scans the kept class.

Mistake: work
"""

from smtlab import Disequality, Egraph


def broken_disequality(egraph: Egraph, count: int) -> Disequality | None:
    for _, kept in egraph.unions[count:]:
        for node in egraph.members[kept]:
            for item in egraph.disequalities[node]:
                if egraph.root[item.left] == egraph.root[item.right]:
                    return item
    return None
