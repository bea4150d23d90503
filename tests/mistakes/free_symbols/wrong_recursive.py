"""Model-written. Recurses.

Mistake: RecursionError
"""

from smtlab import Symbol


def free_symbols(root):
    free = {}

    def visit(tree):
        if tree not in free:
            own = {tree.head} if isinstance(tree.head, Symbol) else set()
            free[tree] = own.union(*[visit(arg) for arg in tree.args]) - set(tree.bound)
        return free[tree]

    visit(root)
    return free
