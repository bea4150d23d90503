"""Model-written. It compares only the heads of the two ends, so (f a) and (f b) join.

Mistake: alike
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
            and previous.head == c.head
            and previous.args[-1].head == c.args[0].head
        ):
            out[-1] = Tree(c.head, [*out[-1].args, c.args[1]])
        else:
            out.append(c)
        previous = c
    return out
