"""Lab 05: why two terms are equal, from a proof forest (Nieuwenhuis and Oliveras, 2005)."""

from smtlab import CONGRUENCE, Egraph, Node, NotStarted, Reason


def link_proof(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    """Join two trees of `egraph.proof` by an edge from `a` to `b` with this reason.

    A node has room for one edge, so first turn round the edges on the way from `a` to the top of
    its tree. Each keeps its reason. The way may be thousands of edges long. Also append `(a, b)` to
    `egraph.links`.
    """
    ### BEGIN SOLUTION
    proof = egraph.proof
    egraph.links.append((a, b))
    while a in proof:
        above, earlier = proof[a]
        proof[a] = b, reason
        a, b, reason = above, a, earlier
    proof[a] = b, reason
    ### END SOLUTION


def explain_equality(egraph: Egraph, a: Node, b: Node) -> set[Reason]:
    """The reasons that make `a` and `b` equal. They are in one tree of `egraph.proof`.

    Take those on the path between the two, and no others. For an edge whose reason is CONGRUENCE,
    take instead what explains each pair of its ends' arguments. Congruences may nest thousands
    deep, and may need the same pair many times over. Change nothing.
    """
    ### BEGIN SOLUTION
    proof, application = egraph.proof, egraph.application
    reasons: set[Reason] = set()
    done: set[Node] = set()
    pending = [(a, b)]
    while pending:
        a, b = pending.pop()
        # Both ends climb in turns, so that the work depends on the path and not on the tree.
        left, right = {a: None}, {b: None}
        while a not in right and b not in left:
            if a in proof:
                a = proof[a][0]
                left[a] = None
            if b in proof:
                b = proof[b][0]
                right[b] = None
        meeting = a if a in right else b
        for side in (left, right):
            for node in side:
                if node == meeting:
                    break
                if node not in done:
                    done.add(node)
                    above, reason = proof[node]
                    if reason == CONGRUENCE:
                        pending += zip(application[node].args, application[above].args, strict=True)
                    else:
                        reasons.add(reason)
    return reasons
    ### END SOLUTION
