"""Model-written. Takes a negation for a subtraction.

Mistake: unary
"""


def nary_arguments(tree, nesting, kept):
    def opens(arg):
        return arg.head == tree.head and arg not in kept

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
