"""Model-written. It recurses with a memo, and so fails on deep trees.

Mistake: RecursionError
"""

from smtlab import Symbol


def free_symbols(root):
    free = {}

    def go(t):
        if t not in free:
            free[t] = set().union(
                *[go(a) for a in t.args], [t.head] if isinstance(t.head, Symbol) else []
            ) - set(t.bound)
        return free[t]

    go(root)
    return free
