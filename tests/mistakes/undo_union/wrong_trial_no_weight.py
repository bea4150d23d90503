"""Model-written. Forgets the weight.

Mistake: weight
"""

from smtlab import Egraph


def undo_union(egraph: Egraph) -> None:
    absorbed, kept = egraph.unions.pop()
    moved = egraph.members[absorbed]
    for node in moved:
        egraph.root[node] = absorbed
    del egraph.members[kept][-len(moved) :]
