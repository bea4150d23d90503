"""Model-written. Leaves a tree that is kept as it is.

Mistake: root
"""


def nary_arguments(tree, nesting, kept):
    def opens(arg):
        return arg.head == tree.head and len(arg.args) >= 2 and arg not in kept and tree not in kept

    args, at = list(tree.args), 0
    while nesting == "left" and opens(args[0]):
        args[:1] = args[0].args
    while nesting == "right" and opens(args[-1]):
        args[-1:] = args[-1].args
    while nesting == "any" and at < len(args):
        if opens(args[at]):
            args[at : at + 1] = args[at].args
        else:
            at += 1
    return args
