"""Model-written. Avoids every name in use.

Mistake: needless
"""

from smtlab import bottom_up, spellings


def rename_bound(root, free, reserved):
    names = {}
    for tree in reversed(bottom_up(root)):
        taken = {s.name for s in free[root]} | set(names.values())
        for symbol in tree.bound:
            for name in spellings(symbol.name):
                if name not in taken and name not in reserved:
                    break
            names[symbol] = name
            taken.add(name)
    return names
