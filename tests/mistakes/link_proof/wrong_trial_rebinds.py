"""Model-written. Logs a and b after rebinding them.

Mistake: links
"""

from smtlab import Egraph, Node, Reason


def link_proof(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    while a in egraph.proof:
        up, why = egraph.proof[a]
        egraph.proof[a] = (b, reason)
        a, b, reason = up, a, why
    egraph.proof[a] = (b, reason)
    egraph.links.append((a, b))
