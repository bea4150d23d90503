"""Model-written. It uses its own stack and frozensets."""


def free_symbols(root):
    free, stack = {}, [root]
    while stack:
        t = stack[-1]
        missing = [a for a in t.args if a not in free]
        if missing:
            stack += missing
            continue
        stack.pop()
        own = frozenset() if isinstance(t.head, str) else frozenset([t.head])
        free[t] = own.union(*(free[a] for a in t.args)) - set(t.bound)
    return free
