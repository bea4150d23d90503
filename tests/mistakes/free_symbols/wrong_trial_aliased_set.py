"""Model-written. It reuses and changes the first argument's set.

Mistake: extra
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        found = free[tree.args[0]] if tree.args else set()
        for arg in tree.args:
            found |= free[arg]
        found -= set(tree.bound)
        if isinstance(tree.head, Symbol):
            found.add(tree.head)
        free[tree] = found
    return free
