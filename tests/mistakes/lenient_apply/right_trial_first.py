"""Model-written. The first attempt, written from the notebook alone."""

from smtlab import UNKNOWN


def lenient_apply(operator, args):
    known = [a for a in args if a is not UNKNOWN]
    if operator == "and" and any(a is False for a in known):
        return False
    if operator == "or" and any(a is True for a in known):
        return True
    if operator == "=>" and (args[0] is False or args[1] is True):
        return True
    if operator == "ite":
        c, t, e = args
        if c is not UNKNOWN:
            return t if c else e
        if t is not UNKNOWN and e is not UNKNOWN and t == e:
            return t
    if operator == "*":
        for a in known:
            if a == 0:
                return a
    if operator == "distinct" and len(set(known)) < len(known):
        return False
    return UNKNOWN
