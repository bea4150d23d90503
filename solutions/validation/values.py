"""Lab 08: evaluation where some values are not known, and the equality of arrays."""

from collections.abc import Callable

from smtlab import INVALID, UNKNOWN, Array, Data, NotStarted, Selector, Value


def lenient_apply(operator: str, args: list[Value]) -> Value:
    """The operator's value, where at least one of its arguments is UNKNOWN.

    Return the value that it has whatever those are, or UNKNOWN if there is none. Only `and`, `or`,
    `=>`, `ite`, `*` and `distinct` can have one. `=>` has two arguments, and `ite` three. Each
    UNKNOWN may be any value of its sort. The arguments of `distinct` are of an infinite sort.
    """
    ### BEGIN SOLUTION
    known = [arg for arg in args if arg is not UNKNOWN]
    match operator:
        case "and" if not all(known):
            return False
        case "or" if any(known):
            return True
        case "=>" if args[0] is False or args[1] is True:
            return True
        case "ite" if args[0] is not UNKNOWN:
            return args[1] if args[0] else args[2]
        case "ite" if len(known) == 2 and known[0] == known[1]:
            return known[0]
        case "*" if 0 in known:
            return 0
        case "distinct" if len(set(known)) < len(known):
            return False
    return UNKNOWN
    ### END SOLUTION


def apply_selector(
    selector: Selector, data: Data, completion: Callable[[Data], Value] | None
) -> Value:
    """The selector's value at `data`, or UNKNOWN if nobody gives it one.

    The theory gives one if `data` was made by the selector's own constructor. `completion(data)` is
    the model's value, or UNKNOWN. It is None if the model does not define this selector at all.
    Return INVALID if the theory and the model both give a value, and they differ.
    """
    ### BEGIN SOLUTION
    claimed = UNKNOWN if completion is None else completion(data)
    if data.constructor != selector.constructor:
        return claimed
    field = data.fields[selector.position]
    if claimed is not UNKNOWN and claimed != field:
        return INVALID
    return field
    ### END SOLUTION


def arrays_equal(a: Array, b: Array) -> bool:
    """Do the two have the same value at every index? They have the same `size`.

    Compare their elements with `==`, but not `a` with `b`: that is what calls this function.
    """
    ### BEGIN SOLUTION
    listed = a.entries.keys() | b.entries.keys()
    if any(a[index] != b[index] for index in listed):
        return False
    # The defaults count only if some index is left that neither lists.
    return len(listed) == a.size or bool(a.default == b.default)
    ### END SOLUTION
