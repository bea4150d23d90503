"""Model-written. Whatever must give way gets a name that occurs nowhere."""

from smtlab import bottom_up, spellings


def rename_bound(root, free, reserved):
    order = bottom_up(root)
    used = {s.name for tree in order for s in (*free[tree], *tree.bound)}
    names = {}
    for tree in order[::-1]:
        for index, symbol in enumerate(tree.bound):
            name = symbol.name
            others = [*free[tree], *tree.bound[:index]]
            if name in reserved or any(names.get(s, s.name) == name for s in others):
                name = next(n for n in spellings(name) if n not in used and n not in reserved)
            names[symbol] = name
            used.add(name)
    return names
