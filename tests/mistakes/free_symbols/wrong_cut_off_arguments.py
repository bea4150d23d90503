"""Model-written. Joins the sets of the first sixteen arguments only.

Mistake: cut-off
"""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        own = set()
        for arg in tree.args[:16]:
            own |= free[arg]
        if isinstance(tree.head, Symbol):
            own.add(tree.head)
        free[tree] = own - set(tree.bound)
    return free
