"""Model-written. Removes each node by search.

Mistake: work
"""

from smtlab import Egraph


def undo_union(egraph: Egraph) -> None:
    absorbed, kept = egraph.unions.pop()
    moved = egraph.members[absorbed]
    for node in moved:
        egraph.root[node] = absorbed
    for node in moved:
        egraph.members[kept].remove(node)
    egraph.weight[kept] -= egraph.weight[absorbed]
