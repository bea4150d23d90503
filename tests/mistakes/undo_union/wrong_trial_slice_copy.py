"""Model-written. Copies the kept list.

Mistake: work
"""

from smtlab import Egraph


def undo_union(egraph: Egraph) -> None:
    absorbed, kept = egraph.unions.pop()
    moved = egraph.members[absorbed]
    for node in moved:
        egraph.root[node] = absorbed
    egraph.members[kept] = egraph.members[kept][: -len(moved)]
    egraph.weight[kept] -= egraph.weight[absorbed]
