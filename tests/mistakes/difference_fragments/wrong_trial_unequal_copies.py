"""Model-written. It does not compare the lengths of the two sums.

Mistake: copies
"""

from smtlab import ARITHMETIC, INT, Add, Num, Sub, Var, is_coefficient


def difference_fragments(atom):
    def offset(t):
        if isinstance(t, Num) or not isinstance(t, ARITHMETIC):
            return True
        if isinstance(t, (Add, Sub)):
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
            if copies(s) and copies(t):
                out.add(name)
    if left.sort == INT and offset(left) and offset(right):
        out.add("UFIDL")
    return out
