"""Model-written. Treats "right" as the mirror image of "left"."""


def nary_arguments(tree, nesting, kept):
    step = 1 if nesting == "right" else -1
    done, stack = [], list(tree.args[::step])
    while stack:
        arg = stack.pop()
        may = nesting == "any" or not done
        if may and arg.head == tree.head and arg.args[1:] and arg not in kept:
            stack += arg.args[::step]
        else:
            done.append(arg)
    return done[::-step]
