"""Model-written. It remembers the last mergeable conjunct across one that is not.

Mistake: fixed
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
            and previous.args[-1] is c.args[0]
        ):
            out[-1] = Tree(c.head, [*out[-1].args, c.args[1]])
        else:
            out.append(c)
        previous = c if c in mergeable else previous
    return out
