"""Model-written. It splices arguments into one list in place."""


def nary_arguments(tree, nesting, kept):
    args = list(tree.args)

    def opens(t):
        return t.head == tree.head and len(t.args) > 1 and t not in kept

    if nesting == "right":
        while opens(args[-1]):
            args[-1:] = args[-1].args
        return args
    i = 0
    while i < (len(args) if nesting == "any" else 1):
        if opens(args[i]):
            args[i : i + 1] = args[i].args
        else:
            i += 1
    return args
