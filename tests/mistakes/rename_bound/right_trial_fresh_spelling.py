"""Model-written. A symbol that must be renamed takes a spelling that no symbol anywhere has."""

from smtlab import Symbol, bottom_up, spellings


def rename_bound(root, free, reserved):
    trees = bottom_up(root)
    used = {s.name for t in trees for s in (*t.bound, t.head) if isinstance(s, Symbol)}
    names = {}
    for t in reversed(trees):
        taken = {names.get(s, s.name) for s in free[t]} if t.bound else set()
        for s in reversed(t.bound):
            name = s.name
            if name in taken or name in reserved:
                name = next(n for n in spellings(name) if n not in used and n not in reserved)
            names[s] = name
            used.add(name)
            taken.add(name)
    return names
