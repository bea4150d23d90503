"""Model-written. Asks only of the second whether it is mergeable.

Mistake: fixed
"""

from smtlab import Tree


def restore_chains(conjuncts, mergeable):
    result, before = [], None
    for tree in conjuncts:
        both = before is not None and tree in mergeable
        if both and before.head == tree.head and before.args[1] is tree.args[0]:
            result[-1] = Tree(tree.head, [*result[-1].args, tree.args[1]])
        else:
            result.append(tree)
        before = tree
    return result
