"""Model-written. Looks at the first twenty arguments only.

Mistake: cut-off
"""

from smtlab import UNKNOWN


def lenient_apply(operator, args):
    known = [a for a in args[:20] if a is not UNKNOWN]
    if operator == "and" and False in known:
        return False
    if operator == "or" and True in known:
        return True
    if operator == "=>" and (args[0] is False or args[1] is True):
        return True
    if operator == "ite":
        if args[0] is not UNKNOWN:
            return args[1] if args[0] else args[2]
        if args[1] == args[2]:
            return args[1]
    if operator == "*" and 0 in known:
        return 0
    if operator == "distinct" and len(set(known)) != len(known):
        return False
    return UNKNOWN
