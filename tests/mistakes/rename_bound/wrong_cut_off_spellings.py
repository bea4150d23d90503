"""Model-written. Tries a hundred spellings, and then takes the last.

Mistake: cut-off
"""

from smtlab import bottom_up, spellings


def rename_bound(root, free, reserved):
    names = {}
    for tree in reversed(bottom_up(root)):
        taken = {names.get(s, s.name) for s in free[tree]}
        for symbol in tree.bound:
            for _, name in zip(range(100), spellings(symbol.name)):
                if name not in taken and name not in reserved:
                    break
            names[symbol] = name
            taken.add(name)
    return names
