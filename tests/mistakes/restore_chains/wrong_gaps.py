"""Model-written. Does not look at the middle.

Mistake: gap
"""

from smtlab import Tree


def restore_chains(conjuncts, mergeable):
    result, before = [], None
    for tree in conjuncts:
        both = before in mergeable and tree in mergeable
        if both and before.head == tree.head:
            result[-1] = Tree(tree.head, [*result[-1].args, tree.args[1]])
        else:
            result.append(tree)
        before = tree
    return result
