"""Model-written. Negates the operator, then looks it up."""

from smtlab import Delta, Ge, Gt, Le, Lt


def real_edge(atom, truth):
    op = type(atom) if truth else {Le: Gt, Lt: Ge, Ge: Lt, Gt: Le}[type(atom)]
    y, x, n = atom.left.left.name, atom.left.right.name, atom.right.value
    return {
        Le: (x, y, Delta(n)),
        Lt: (x, y, Delta(n, -1)),
        Ge: (y, x, Delta(-n)),
        Gt: (y, x, Delta(-n, -1)),
    }[op]
