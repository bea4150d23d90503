"""Model-written. Takes every leaf for a symbol.

Mistake: text
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        own = set()
        for arg in tree.args:
            own |= free[arg]
        if isinstance(tree.head, Symbol) or not tree.args:
            own.add(tree.head)
        free[tree] = own - set(tree.bound)
    return free
