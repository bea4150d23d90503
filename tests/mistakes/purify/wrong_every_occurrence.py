"""Model-written. Deals with a term as often as it occurs.

Mistake: time
"""

from smtlab import BOOL, owner


def purify(formulas, names):
    done, stack = [], [(formula, None, False) for formula in reversed(formulas)]
    while stack:
        term, around, is_ready = stack.pop()
        if not is_ready:
            stack.append((term, around, True))
            stack += [(arg, owner(term), False) for arg in reversed(term.args)]
            continue
        new = term.with_args([done.pop() for _ in term.args][::-1])
        is_alien = around and term.sort != BOOL and owner(term) not in (None, around)
        done.append(names.of(new) if is_alien else new)
    return done
