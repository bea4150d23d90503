"""Model-written. By patterns."""

from smtlab import ARITHMETIC, INT, Add, Num, Sub, Var, is_coefficient


def is_offset(term):
    match term:
        case Add() | Sub():
            others = [a for a in term.args if type(a) is not Num or a.value < 0]
            return not others or (not others[1:] and is_offset(others[0]))
    return type(term) is Num or not isinstance(term, ARITHMETIC)


def difference_fragments(atom):
    whole = atom.args[0].sort == INT
    match atom.args:
        case (Var(), Var()):
            fits = True
        case (Sub(Var(), Var()), c):
            fits = is_coefficient(c)
        case (Sub(Add() as a, Add() as b), c) if not whole and len(a.args) == len(b.args):
            sums = all(type(x) is Var and x is s.args[0] for s in (a, b) for x in s.args)
            fits = sums and is_coefficient(c)
        case _:
            fits = False
    names = {"IDL" if whole else "RDL": fits, "UFIDL": whole and all(map(is_offset, atom.args))}
    return {name for name, holds in names.items() if holds}
