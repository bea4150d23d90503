"""Model-written. Repoints only the root.

Mistake: root
"""

from smtlab import Egraph, Node


def union_classes(egraph: Egraph, a: Node, b: Node) -> Node:
    if egraph.weight[a] > egraph.weight[b]:
        a, b = b, a
    egraph.root[a] = b
    egraph.members[b].extend(egraph.members[a])
    egraph.weight[b] += egraph.weight[a]
    egraph.unions.append((a, b))
    return a
