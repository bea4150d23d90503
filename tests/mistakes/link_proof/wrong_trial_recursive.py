"""Model-written. Turns edges recursively.

Mistake: RecursionError
"""

from smtlab import Egraph, Node, Reason


def link_proof(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    def turn(node):
        if node in egraph.proof:
            up, why = egraph.proof.pop(node)
            turn(up)
            egraph.proof[up] = (node, why)

    turn(a)
    egraph.proof[a] = (b, reason)
    egraph.links.append((a, b))
