"""Lab 08: evaluation where some values are not known, and the equality of arrays."""

from collections.abc import Callable

from smtlab import INVALID, UNKNOWN, Array, Data, NotStarted, Selector, Value


def lenient_apply(operator: str, args: list[Value]) -> Value:
    """The operator's value, where at least one of its arguments is UNKNOWN.

    Return the value that it has whatever those are, or UNKNOWN if there is none. Only `and`, `or`,
    `=>`, `ite`, `*` and `distinct` can have one. `=>` has two arguments, and `ite` three. Each
    UNKNOWN may be any value of its sort. The arguments of `distinct` are of an infinite sort.
    """
    raise NotStarted("lenient_apply")  # TODO: your code replaces this line


def apply_selector(
    selector: Selector, data: Data, completion: Callable[[Data], Value] | None
) -> Value:
    """The selector's value at `data`, or UNKNOWN if nobody gives it one.

    The theory gives one if `data` was made by the selector's own constructor. `completion(data)` is
    the model's value, or UNKNOWN. It is None if the model does not define this selector at all.
    Return INVALID if the theory and the model both give a value, and they differ.
    """
    raise NotStarted("apply_selector")  # TODO: your code replaces this line


def arrays_equal(a: Array, b: Array) -> bool:
    """Do the two have the same value at every index? They have the same `size`.

    Compare their elements with `==`, but not `a` with `b`: that is what calls this function.
    """
    raise NotStarted("arrays_equal")  # TODO: your code replaces this line
