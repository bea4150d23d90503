"""Model-written. It removes only a binder's first symbol.

Mistake: bound
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        found = set()
        for arg in tree.args:
            found |= free[arg]
        found -= set(tree.bound[:1])
        if isinstance(tree.head, Symbol):
            found.add(tree.head)
        free[tree] = found
    return free
