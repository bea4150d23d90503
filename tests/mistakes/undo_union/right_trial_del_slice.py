"""Model-written. Deletes the tail."""

from smtlab import Egraph


def undo_union(egraph: Egraph) -> None:
    absorbed, kept = egraph.unions.pop()
    moved = egraph.members[absorbed]
    for node in moved:
        egraph.root[node] = absorbed
    del egraph.members[kept][-len(moved) :]
    egraph.weight[kept] -= egraph.weight[absorbed]
