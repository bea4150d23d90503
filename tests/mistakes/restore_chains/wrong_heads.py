"""Model-written. Ignores the heads.

Mistake: head
"""

from smtlab import Tree


def restore_chains(conjuncts, mergeable):
    result, before = [], None
    for tree in conjuncts:
        both = before in mergeable and tree in mergeable
        if both and before.args[1] is tree.args[0]:
            result[-1] = Tree(tree.head, [*result[-1].args, tree.args[1]])
        else:
            result.append(tree)
        before = tree
    return result
