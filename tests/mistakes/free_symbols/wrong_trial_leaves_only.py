"""Model-written. It misses function symbols, which have arguments.

Mistake: lost
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        found = set()
        for arg in tree.args:
            found |= free[arg]
        found -= set(tree.bound)
        if isinstance(tree.head, Symbol) and not tree.args:
            found.add(tree.head)
        free[tree] = found
    return free
