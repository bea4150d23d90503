"""Model-written. Adds to its first argument's set.

Mistake: extra
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        own = free[tree.args[0]] if tree.args else set()
        for arg in tree.args:
            own |= free[arg]
        if isinstance(tree.head, Symbol):
            own.add(tree.head)
        free[tree] = own - set(tree.bound)
    return free
