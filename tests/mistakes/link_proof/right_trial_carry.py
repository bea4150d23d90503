"""Model-written. Carries the edge upward."""

from smtlab import Egraph, Node, Reason


def link_proof(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    node, edge = a, (b, reason)
    while True:
        old = egraph.proof.get(node)
        egraph.proof[node] = edge
        if old is None:
            break
        node, edge = old[0], (node, old[1])
    egraph.links.append((a, b))
