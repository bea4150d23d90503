"""Lab 05: classes of equal terms, closed under congruence."""

from smtlab import CONGRUENCE, Disequality, Egraph, Node, NotStarted, Reason

from .proofs import link_proof


def union_classes(egraph: Egraph, a: Node, b: Node) -> Node:
    """Join the classes of the two different roots `a` and `b`, and return the absorbed one.

    The class of less weight is absorbed; of two equal ones, either. Bring `root`, `members`,
    `weight` and `unions` up to date. The absorbed nodes go to the end of the kept root's members.
    The absorbed root's own `members` and `weight` stay as they are. Look only at the nodes
    that move.
    """
    ### BEGIN SOLUTION
    weight, root = egraph.weight, egraph.root
    absorbed, kept = (a, b) if weight[a] < weight[b] else (b, a)
    moved = egraph.members[absorbed]
    for node in moved:
        root[node] = kept
    egraph.members[kept] += moved
    weight[kept] += weight[absorbed]
    egraph.unions.append((absorbed, kept))
    return absorbed
    ### END SOLUTION


def undo_union(egraph: Egraph) -> None:
    """Take back the latest union: `root`, `members`, `weight` and `unions` are as before it.

    Look only at the nodes that move.
    """
    ### BEGIN SOLUTION
    absorbed, kept = egraph.unions.pop()
    root, moved = egraph.root, egraph.members[absorbed]
    for node in moved:
        root[node] = absorbed
    del egraph.members[kept][-len(moved) :]
    egraph.weight[kept] -= egraph.weight[absorbed]
    ### END SOLUTION


def merge_terms(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    """Make the nodes `a` and `b` equal, and then all applications whose arguments are equal.

    For each two classes that you join, call `union_classes` on their roots. Then call `link_proof`
    on the two nodes that were found equal, the one from the absorbed class first. Its reason is
    `reason` for `a` and `b`, and CONGRUENCE for the others.

    Afterwards `table` has every application's signature. Only add to it: never replace or delete an
    entry. Look only at the parents of nodes that move.
    """
    ### BEGIN SOLUTION
    root, table = egraph.root, egraph.table
    application, parents, root_of = egraph.application, egraph.parents, egraph.root.__getitem__
    pending = [(a, b, reason)]
    while pending:
        a, b, reason = pending.pop()
        first, second = root[a], root[b]
        if first == second:
            continue
        absorbed = union_classes(egraph, first, second)
        if absorbed == second:
            a, b = b, a
        link_proof(egraph, a, b, reason)
        for node in egraph.members[absorbed]:
            for parent in parents[node]:
                function, args = application[parent]
                twin = table.setdefault((function, *map(root_of, args)), parent)
                if root[twin] != root[parent]:
                    pending.append((parent, twin, CONGRUENCE))
    ### END SOLUTION


def broken_disequality(egraph: Egraph, count: int) -> Disequality | None:
    """A disequality whose two sides are in one class, or None.

    None was broken when `unions` had `count` entries. Look only at the nodes that moved since.
    """
    ### BEGIN SOLUTION
    root = egraph.root
    for absorbed, _ in egraph.unions[count:]:
        for node in egraph.members[absorbed]:
            for disequality in egraph.disequalities[node]:
                if root[disequality.left] == root[disequality.right]:
                    return disequality
    return None
    ### END SOLUTION
