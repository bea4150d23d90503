"""Model-written. Two atoms and Not."""

from smtlab import And, Distinct, Eq, Ge, Gt, Le, Lt, Not


def to_bounds(atom):
    le, lt = atom.left <= atom.right, atom.left <= atom.right.value - 1
    return {
        Le: le,
        Lt: lt,
        Gt: Not(le),
        Ge: Not(lt),
        Eq: And(le, Not(lt)),
        Distinct: Not(And(le, Not(lt))),
    }[type(atom)]
