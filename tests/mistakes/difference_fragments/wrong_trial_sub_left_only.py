"""Model-written. It demands that the argument of a Sub which is no numeral comes first.

Mistake: offset
"""

from smtlab import ARITHMETIC, INT, Add, Num, Sub, Var, is_coefficient


def difference_fragments(atom):
    def offset(t):
        if isinstance(t, Num) or not isinstance(t, ARITHMETIC):
            return True
        if isinstance(t, Sub):
            return offset(t.args[0]) and isinstance(t.args[1], Num) and t.args[1].value >= 0
        if isinstance(t, Add):
            rest = [a for a in t.args if not (isinstance(a, Num) and a.value >= 0)]
            return len(rest) <= 1 and all(offset(a) for a in rest)
        return False

    def copies(t):
        return (
            isinstance(t, Add)
            and isinstance(t.args[0], Var)
            and all(a is t.args[0] for a in t.args)
        )

    left, right = atom.args
    out = set()
    name = "IDL" if left.sort == INT else "RDL"
    match (left, right):
        case (Var(), Var()):
            out.add(name)
        case (Sub(Var(), Var()), Num()):
            out.add(name)
        case (Sub(Var(), Var()), c) if name == "RDL" and is_coefficient(c):
            out.add(name)
        case (Sub(s, t), c) if name == "RDL" and is_coefficient(c):
            if copies(s) and copies(t) and len(s.args) == len(t.args):
                out.add(name)
    if left.sort == INT and offset(left) and offset(right):
        out.add("UFIDL")
    return out
