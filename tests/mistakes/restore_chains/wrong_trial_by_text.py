"""Model-written. It compares the shared ends by name, so x and another x join.

Mistake: alike
"""

from smtlab import Tree


def restore_chains(conjuncts, mergeable):
    def key(t):
        return getattr(t.head, "name", t.head), t.args

    out = []
    previous = None
    for c in conjuncts:
        if (
            previous is not None
            and previous in mergeable
            and c in mergeable
            and previous.head == c.head
            and key(previous.args[-1]) == key(c.args[0])
        ):
            out[-1] = Tree(c.head, [*out[-1].args, c.args[1]])
        else:
            out.append(c)
        previous = c
    return out
