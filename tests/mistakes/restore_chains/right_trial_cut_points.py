"""Model-written. It finds the cuts between runs, and builds each chain once."""

from itertools import pairwise

from smtlab import Tree


def restore_chains(conjuncts, mergeable):
    if not conjuncts:
        return []
    cuts = [
        i + 1
        for i, (a, b) in enumerate(pairwise(conjuncts))
        if not (a in mergeable and b in mergeable and a.head == b.head and a.args[1] == b.args[0])
    ]
    runs = [conjuncts[i:j] for i, j in pairwise([0, *cuts, len(conjuncts)])]
    return [
        r[0] if len(r) == 1 else Tree(r[0].head, [r[0].args[0], *(c.args[1] for c in r)])
        for r in runs
    ]
