"""Model-written. It removes bound symbols by name.

Mistake: lost
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        found = set()
        for arg in tree.args:
            found |= free[arg]
        found = {s for s in found if s.name not in {b.name for b in tree.bound}}
        if isinstance(tree.head, Symbol):
            found.add(tree.head)
        free[tree] = found
    return free
