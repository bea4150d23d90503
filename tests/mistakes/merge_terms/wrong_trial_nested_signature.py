"""Model-written. Nests the arguments in the signature.

Mistake: key
"""

from smtlab import CONGRUENCE, Egraph, Node, Reason


def merge_terms(egraph: Egraph, a: Node, b: Node, reason: Reason) -> None:
    todo = [(a, b, reason)]
    while todo:
        s, t, why = todo.pop()
        rs, rt = egraph.root[s], egraph.root[t]
        if rs == rt:
            continue
        absorbed = union_classes(egraph, rs, rt)  # noqa: F821
        if absorbed != rs:
            s, t = t, s
        link_proof(egraph, s, t, why)  # noqa: F821
        for node in egraph.members[absorbed]:
            for parent in egraph.parents[node]:
                function, args = egraph.application[parent]
                signature = (function, tuple(egraph.root[x] for x in args))
                twin = egraph.table.setdefault(signature, parent)
                todo.append((parent, twin, CONGRUENCE))
