"""Model-written. Does the inner binders first.

Mistake: recapture
"""

from smtlab import bottom_up, spellings


def rename_bound(root, free, reserved):
    names = {}
    for tree in bottom_up(root):
        taken = {names.get(s, s.name) for s in free[tree]}
        for symbol in tree.bound:
            for name in spellings(symbol.name):
                if name not in taken and name not in reserved:
                    break
            names[symbol] = name
            taken.add(name)
    return names
