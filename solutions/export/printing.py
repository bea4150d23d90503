"""Lab 09: names that capture nothing, and the short forms of nested operators."""

from collections.abc import Container

from smtlab import NotStarted, Symbol, Tree, bottom_up, spellings


def free_symbols(root: Tree) -> dict[Tree, set[Symbol]]:
    """For every subtree, the symbols that occur in it and that no binder within it binds.

    A symbol occurs as a `head`, with or without arguments. A head that is text is no symbol.
    A subtree may be shared along very many paths, so deal with each only once. The tree may be
    too deep for recursion.
    """
    ### BEGIN SOLUTION
    free: dict[Tree, set[Symbol]] = {}
    for tree in bottom_up(root):
        own = {tree.head} if isinstance(tree.head, Symbol) else set()
        own.update(*(free[arg] for arg in tree.args))
        own.difference_update(tree.bound)
        # Sharing an equal set saves most of the memory.
        free[tree] = next((free[arg] for arg in tree.args if free[arg] == own), own)
    return free
    ### END SOLUTION


def rename_bound(
    root: Tree, free: dict[Tree, set[Symbol]], reserved: Container[str]
) -> dict[Symbol, str]:
    """A name for every bound symbol, such that a reader finds the right symbol for each name.

    `free` is as `free_symbols` makes it. No symbol has two binders, and those that have none keep
    their names. The symbols of one binder get different names, and none that is `reserved`. Each
    gets one of `spellings(symbol.name)`: its own name, unless that would break one of these rules.
    """
    ### BEGIN SOLUTION
    names: dict[Symbol, str] = {}
    for tree in reversed(bottom_up(root)):
        if tree.bound:
            # The binders around this one have had their turn.
            taken = {names.get(symbol, symbol.name) for symbol in free[tree]}
            for symbol in tree.bound:
                options = (n for n in spellings(symbol.name) if n not in reserved)
                names[symbol] = next(name for name in options if name not in taken)
                taken.add(names[symbol])
    return names
    ### END SOLUTION


def nary_arguments(tree: Tree, nesting: str, kept: Container[Tree]) -> list[Tree]:
    """The longest list of arguments with which the tree's head means the same, in their order.

    An argument gives way to its own arguments if it has the same head, at least two arguments, and
    is not among those `kept`. That is allowed for the first argument if `nesting` is "left", for
    the last if it is "right", and for all if it is "any". The tree itself may be among those kept.
    It may be too deep for recursion.
    """
    ### BEGIN SOLUTION
    merged: list[Tree] = []
    stack = [(tree, True)]
    while stack:
        part, may_merge = stack.pop()
        is_same = part.head == tree.head and len(part.args) > 1
        if part is not tree and not (may_merge and is_same and part not in kept):
            merged.append(part)
            continue
        open_at = {"left": 0, "right": len(part.args) - 1}.get(nesting)
        stack += [(arg, open_at in (None, i)) for i, arg in enumerate(part.args)][::-1]
    return merged
    ### END SOLUTION


def restore_chains(conjuncts: list[Tree], mergeable: Container[Tree]) -> list[Tree]:
    """The arguments of an `and`, with `(< a b)`, `(< b c)` made into `(< a b c)`, and so on.

    Two neighbours join if both are `mergeable`, they have the same head, and the first ends where
    the second begins. Those that are mergeable have two arguments. Make each chain as long as it
    can be. Reorder nothing, and leave the list that you are given as it is.
    """
    ### BEGIN SOLUTION
    runs: list[list[Tree]] = []
    for tree in conjuncts:
        last = runs[-1][-1] if runs else None
        is_open = last is not None and last in mergeable and tree in mergeable
        if last and is_open and last.head == tree.head and last.args[1] is tree.args[0]:
            runs[-1].append(tree)
        else:
            runs.append([tree])
    return [
        Tree(first.head, [*first.args, *(link.args[1] for link in rest)], first.bound)
        for first, *rest in runs
    ]
    ### END SOLUTION
