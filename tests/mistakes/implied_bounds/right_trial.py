"""Model-written. A first attempt from the notebook alone, which passed."""

from smtlab import Delta, Limit, Rational


def implied_bounds(tableau, basic):
    row = {**tableau.rows[basic], basic: Rational(-1)}
    out = []
    for v, a in row.items():
        for is_upper in (True, False):
            total, reasons = Delta(0), ()
            for w, c in row.items():
                if w == v:
                    continue
                k = -c / a
                used = tableau.upper[w] if (k > 0) == is_upper else tableau.lower[w]
                if used is None:
                    break
                total += used.value * k
                reasons += used.reasons
            else:
                old = tableau.upper[v] if is_upper else tableau.lower[v]
                if old is None or (total < old.value if is_upper else total > old.value):
                    out.append(Limit(v, is_upper, total, reasons))
    return out
