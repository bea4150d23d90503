"""Model-written. It joins different comparisons.

Mistake: head
"""

from smtlab import Tree


def restore_chains(conjuncts, mergeable):
    out = []
    previous = None
    for c in conjuncts:
        if (
            previous is not None
            and previous in mergeable
            and c in mergeable
            and previous.args[-1] is c.args[0]
        ):
            out[-1] = Tree(c.head, [*out[-1].args, c.args[1]])
        else:
            out.append(c)
        previous = c
    return out
