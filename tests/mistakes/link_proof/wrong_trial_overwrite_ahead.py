"""Model-written. Overwrites an edge before reading it.

Mistake: endless
"""

from smtlab import Egraph, Node, Reason


def link_proof(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    node = a
    while node in egraph.proof:
        up, why = egraph.proof[node]
        egraph.proof[up] = (node, why)
        node = up
    egraph.proof[a] = (b, reason)
    egraph.links.append((a, b))
