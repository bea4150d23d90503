"""Model-written. With a stack of its own, and frozen sets."""

from smtlab import Symbol


def free_symbols(root):
    free, stack = {}, [root]
    while stack:
        tree = stack[-1]
        if waiting := [arg for arg in tree.args if arg not in free]:
            stack.append(waiting[0])
            continue
        found = [tree.head, *(s for arg in stack.pop().args for s in free[arg])]
        free[tree] = frozenset(s for s in found if type(s) is Symbol and s not in tree.bound)
    return free
