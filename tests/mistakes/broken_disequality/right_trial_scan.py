"""Model-written. Scans the absorbed classes."""

from smtlab import Disequality, Egraph


def broken_disequality(egraph: Egraph, count: int) -> Disequality | None:
    for absorbed, _ in egraph.unions[count:]:
        for node in egraph.members[absorbed]:
            for item in egraph.disequalities[node]:
                if egraph.root[item.left] == egraph.root[item.right]:
                    return item
    return None
