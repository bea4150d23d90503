"""Model-written. Compares only the first ten parts of a sum.

Mistake: cut-off
"""

from smtlab import ARITHMETIC, INT, Add, Num, Sub, Var, is_coefficient


def offset(term):
    if isinstance(term, Num) or not isinstance(term, ARITHMETIC):
        return True
    if not isinstance(term, (Add, Sub)):
        return False
    rest = [a for a in term.args if not (isinstance(a, Num) and a.value >= 0)]
    return len(rest) <= 1 and all(offset(a) for a in rest)


def copies(term):
    parts = term.args[:10] if isinstance(term, Add) else [term]
    return len(parts) if isinstance(parts[0], Var) and len(set(parts)) == 1 else 0


def difference_fragments(atom):
    left, right = atom.args
    plain = isinstance(left, Var) and isinstance(right, Var)
    counts = [copies(side) for side in left.args] if isinstance(left, Sub) else [0, 0]
    found = set()
    if left.sort == INT:
        if plain or (counts == [1, 1] and isinstance(right, Num)):
            found.add("IDL")
        if offset(left) and offset(right):
            found.add("UFIDL")
    elif plain or (counts[0] == counts[1] > 0 and is_coefficient(right)):
        found.add("RDL")
    return found
