"""Model-written. Tries both truth values."""

from itertools import product

from smtlab import UNKNOWN


def lenient_apply(operator, args):
    meaning = {"and": all, "or": any, "=>": lambda a: not a[0] or a[1]}
    if operator in meaning:
        options = [(False, True) if a is UNKNOWN else (a,) for a in args]
        values = {meaning[operator](own) for own in product(*options)}
    elif operator == "ite":
        values = set(args[1:]) if args[0] is UNKNOWN else {args[2 - args[0]]}
    elif operator == "*":
        values = {a for a in args if a == 0}
    else:
        values = {False for a in args if a is not UNKNOWN and args.count(a) > 1}
        values = values if operator == "distinct" else set()
    return values.pop() if len(values) == 1 else UNKNOWN
