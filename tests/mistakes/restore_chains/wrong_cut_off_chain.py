"""Model-written. Starts a new chain when one has a dozen arguments.

Mistake: cut-off
"""

from smtlab import Tree


def restore_chains(conjuncts, mergeable):
    result, before = [], None
    for tree in conjuncts:
        both = before in mergeable and tree in mergeable
        if (
            both
            and len(result[-1].args) < 12
            and before.head == tree.head
            and before.args[1] is tree.args[0]
        ):
            result[-1] = Tree(tree.head, [*result[-1].args, tree.args[1]])
        else:
            result.append(tree)
        before = tree
    return result
