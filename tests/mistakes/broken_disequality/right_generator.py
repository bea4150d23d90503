"""Model-written. One generator over the nodes that moved."""


def broken_disequality(egraph, count):
    moved = {
        n for i in range(count, len(egraph.unions)) for n in egraph.members[egraph.unions[i][0]]
    }
    suspects = (entry for node in sorted(moved) for entry in egraph.disequalities[node])
    return next((d for d in suspects if egraph.root[d[0]] == egraph.root[d[1]]), None)
