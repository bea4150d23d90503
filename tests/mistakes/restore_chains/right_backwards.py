"""Model-written. Builds the chains from the right."""

from smtlab import Tree


def restore_chains(conjuncts, mergeable):
    result = list(conjuncts)
    for at in reversed(range(1, len(conjuncts))):
        a, b = conjuncts[at - 1 : at + 1]
        if a in mergeable and b in mergeable and (a.head, a.args[1]) == (b.head, b.args[0]):
            result[at - 1 : at + 1] = [Tree(a.head, (a.args[0], *result[at].args))]
    return result
