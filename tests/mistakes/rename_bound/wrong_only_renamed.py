"""Model-written. Lists only those that change.

Mistake: absent
"""

from smtlab import bottom_up, spellings


def rename_bound(root, free, reserved):
    names = {}
    for tree in reversed(bottom_up(root)):
        taken = {names.get(s, s.name) for s in free[tree]}
        for symbol in tree.bound:
            for name in spellings(symbol.name):
                if name not in taken and name not in reserved:
                    break
            if name != symbol.name:
                names[symbol] = name
            taken.add(name)
    return names
