"""Model-written. Avoids deep recursion by stopping at depth 200.

Mistake: cut-off
"""


def nary_arguments(tree, nesting, kept, depth=0):
    found = []
    for at, arg in enumerate(tree.args):
        is_open = nesting == "any" or at == (0 if nesting == "left" else len(tree.args) - 1)
        is_same = arg.head == tree.head and len(arg.args) > 1 and arg not in kept
        if is_open and is_same and depth < 200:
            found += nary_arguments(arg, nesting, kept, depth + 1)
        else:
            found.append(arg)
    return found
