"""Model-written. Forgets the functions.

Mistake: lost
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        own = set()
        for arg in tree.args:
            own |= free[arg]
        if isinstance(tree.head, Symbol) and not tree.args:
            own.add(tree.head)
        free[tree] = own - set(tree.bound)
    return free
