"""Model-written. Ignores the binders.

Mistake: bound
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        own = set()
        for arg in tree.args:
            own |= free[arg]
        if isinstance(tree.head, Symbol):
            own.add(tree.head)
        free[tree] = own
    return free
