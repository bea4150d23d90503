"""Lab 09: names that capture nothing, and the short forms of nested operators."""

from collections.abc import Container

from smtlab import NotStarted, Symbol, Tree, bottom_up, spellings


def free_symbols(root: Tree) -> dict[Tree, set[Symbol]]:
    """For every subtree, the symbols that occur in it and that no binder within it binds.

    A symbol occurs as a `head`, with or without arguments. A head that is text is no symbol.
    A subtree may be shared along very many paths, so deal with each only once. The tree may be
    too deep for recursion.
    """
    raise NotStarted("free_symbols")  # TODO: your code replaces this line


def rename_bound(
    root: Tree, free: dict[Tree, set[Symbol]], reserved: Container[str]
) -> dict[Symbol, str]:
    """A name for every bound symbol, such that a reader finds the right symbol for each name.

    `free` is as `free_symbols` makes it. No symbol has two binders, and those that have none keep
    their names. The symbols of one binder get different names, and none that is `reserved`. Each
    gets one of `spellings(symbol.name)`: its own name, unless that would break one of these rules.
    """
    raise NotStarted("rename_bound")  # TODO: your code replaces this line


def nary_arguments(tree: Tree, nesting: str, kept: Container[Tree]) -> list[Tree]:
    """The longest list of arguments with which the tree's head means the same, in their order.

    An argument gives way to its own arguments if it has the same head, at least two arguments, and
    is not among those `kept`. That is allowed for the first argument if `nesting` is "left", for
    the last if it is "right", and for all if it is "any". The tree itself may be among those kept.
    It may be too deep for recursion.
    """
    raise NotStarted("nary_arguments")  # TODO: your code replaces this line


def restore_chains(conjuncts: list[Tree], mergeable: Container[Tree]) -> list[Tree]:
    """The arguments of an `and`, with `(< a b)`, `(< b c)` made into `(< a b c)`, and so on.

    Two neighbours join if both are `mergeable`, they have the same head, and the first ends where
    the second begins. Those that are mergeable have two arguments. Make each chain as long as it
    can be. Reorder nothing, and leave the list that you are given as it is.
    """
    raise NotStarted("restore_chains")  # TODO: your code replaces this line
