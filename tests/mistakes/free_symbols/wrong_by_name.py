"""Model-written. Takes symbols away by their name.

Mistake: lost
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
        free[tree] = {s for s in own if s.name not in [b.name for b in tree.bound]}
    return free
