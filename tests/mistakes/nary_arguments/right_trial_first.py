"""Model-written. The first attempt, written from the notebook alone."""


def nary_arguments(tree, nesting, kept):
    out = []
    stack = [(tree, True)]
    while stack:
        t, may = stack.pop()
        if t is tree or (may and t.head == tree.head and len(t.args) >= 2 and t not in kept):
            last = len(t.args) - 1
            for i in range(last, -1, -1):
                ok = nesting == "any" or i == (0 if nesting == "left" else last)
                stack.append((t.args[i], ok))
        else:
            out.append(t)
    return out
