"""Model-written. It walks down offset terms in a loop and counts copies with a set."""

from smtlab import ARITHMETIC, REAL, Add, Num, Sub, Var, is_coefficient


def difference_fragments(atom):
    def offset(t):
        while isinstance(t, (Add, Sub)):
            rest = [a for a in t.args if not isinstance(a, Num) or a.value < 0]
            if len(rest) != 1:
                return not rest
            t = rest[0]
        return isinstance(t, Num) or not isinstance(t, ARITHMETIC)

    def count(t):
        parts = t.args if isinstance(t, Add) else [t]
        return len(parts) if len(set(parts)) == 1 and isinstance(parts[0], Var) else 0

    s, t = atom.args
    plain = isinstance(s, Var) and isinstance(t, Var)
    m, n = map(count, s.args) if isinstance(s, Sub) and is_coefficient(t) else (0, 0)
    if s.sort == REAL:
        return {"RDL"} if plain or m == n > 0 else set()
    holds = {"IDL": plain or m == n == 1, "UFIDL": offset(s) and offset(t)}
    return {name for name in holds if holds[name]}
