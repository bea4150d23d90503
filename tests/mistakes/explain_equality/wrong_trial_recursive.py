"""Model-written. Recurses on arguments.

Mistake: again
"""

from smtlab import CONGRUENCE, Egraph, Node, Reason


def explain_equality(egraph: Egraph, a: Node, b: Node) -> set[Reason]:
    def way(node):
        nodes = [node]
        while nodes[-1] in egraph.proof:
            nodes.append(egraph.proof[nodes[-1]][0])
        return nodes

    reasons, seen, todo = set(), set(), [(a, b)]
    while todo:
        pair = todo.pop()
        if pair in seen:
            continue
        seen.add(pair)
        left, right = way(pair[0]), way(pair[1])
        while left and right and left[-1] == right[-1]:
            left.pop()
            right.pop()
        for node in left + right:
            up, why = egraph.proof[node]
            if why == CONGRUENCE:
                for s, t in zip(egraph.application[node][1], egraph.application[up][1]):  # noqa: B905
                    reasons |= explain_equality(egraph, s, t)
            else:
                reasons.add(why)
    return reasons
