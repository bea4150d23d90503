"""Model-written. It names the inner binders first.

Mistake: recapture
"""

from smtlab import bottom_up, spellings


def rename_bound(root, free, reserved):
    names = {}
    for tree in bottom_up(root):
        if not tree.bound:
            continue
        taken = {names.get(s, s.name) for s in free[tree]}
        for s in tree.bound:
            names[s] = next(n for n in spellings(s.name) if n not in taken and n not in reserved)
            taken.add(names[s])
    return names
