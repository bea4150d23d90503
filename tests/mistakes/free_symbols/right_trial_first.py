"""Model-written. The first attempt, written from the notebook alone."""

from smtlab import Symbol, bottom_up


def free_symbols(root):
    free = {}
    for tree in bottom_up(root):
        found = set()
        for arg in tree.args:
            found |= free[arg]
        found -= set(tree.bound)
        if isinstance(tree.head, Symbol):
            found.add(tree.head)
        free[tree] = found
    return free
