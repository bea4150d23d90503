"""What the bit-vector operators mean, on unsigned numbers."""

from __future__ import annotations

import operator
from collections.abc import Callable

from ..terms.terms import Function


def _signed(a: int, width: int) -> int:
    return a - (a >> (width - 1) << width)


def _sdiv(a: int, b: int, width: int) -> int:
    a, b = _signed(a, width), _signed(b, width)
    size = abs(a) // abs(b) if b else -1
    return size if (a < 0) == (b < 0) else -size


def _srem(a: int, b: int, width: int) -> int:
    a, b = _signed(a, width), _signed(b, width)
    return (abs(a) % abs(b)) * (-1 if a < 0 else 1) if b else a


def _rotated(a: int, places: int, width: int) -> int:
    return a << places % width | a >> width - places % width


def _overflows(number: int, width: int) -> bool:
    return not -(1 << width - 1) <= number < 1 << width - 1


# Each takes the arguments, then any indices, and then the width of the last argument.
_WRAPPING: dict[str, Callable[..., int]] = {
    "bvnot": lambda a, w: ~a,
    "bvneg": lambda a, w: -a,
    "bvand": lambda a, b, w: a & b,
    "bvor": lambda a, b, w: a | b,
    "bvxor": lambda a, b, w: a ^ b,
    "bvnand": lambda a, b, w: ~(a & b),
    "bvnor": lambda a, b, w: ~(a | b),
    "bvxnor": lambda a, b, w: ~(a ^ b),
    "bvadd": lambda a, b, w: a + b,
    "bvsub": lambda a, b, w: a - b,
    "bvmul": lambda a, b, w: a * b,
    "bvudiv": lambda a, b, w: a // b if b else -1,
    "bvurem": lambda a, b, w: a % b if b else a,
    "bvsdiv": _sdiv,
    "bvsrem": _srem,
    "bvsmod": lambda a, b, w: _signed(a, w) % _signed(b, w) if b else a,
    "bvshl": lambda a, b, w: a << min(b, w),
    "bvlshr": lambda a, b, w: a >> min(b, w),
    "bvashr": lambda a, b, w: _signed(a, w) >> min(b, w),
    "bvcomp": lambda a, b, w: 1 if a == b else 0,
    "concat": lambda a, b, w: a << w | b,
    "extract": lambda a, high, low, w: a >> low,
    "repeat": lambda a, times, w: int(f"{a:0{w}b}" * times, 2),
    "zero_extend": lambda a, more, w: a,
    "sign_extend": lambda a, more, w: _signed(a, w),
    "rotate_left": _rotated,
    "rotate_right": lambda a, places, w: _rotated(a, -places, w),
    "int2bv": lambda n, width, w: n,
    "int_to_bv": lambda n, width, w: n,
}
_OTHERS: dict[str, Callable[..., int]] = {
    **dict.fromkeys(("bv2nat", "bv2int", "ubv_to_int"), lambda a, w: a),
    "sbv_to_int": _signed,
    "bvnego": lambda a, w: _overflows(-_signed(a, w), w),
    "bvuaddo": lambda a, b, w: (a + b) >> w > 0,
    "bvumulo": lambda a, b, w: (a * b) >> w > 0,
    "bvusubo": lambda a, b, w: a < b,
    "bvsaddo": lambda a, b, w: _overflows(_signed(a, w) + _signed(b, w), w),
    "bvssubo": lambda a, b, w: _overflows(_signed(a, w) - _signed(b, w), w),
    "bvsmulo": lambda a, b, w: _overflows(_signed(a, w) * _signed(b, w), w),
    "bvsdivo": lambda a, b, w: _signed(b, w) == -1 and _overflows(-_signed(a, w), w),
}


def apply(function: Function, args: list[int]) -> int:
    name, width = function.name, sum(function.domain[-1].indices)
    if name in _WRAPPING:
        mask: int = (1 << function.sort.indices[0]) - 1
        return _WRAPPING[name](*args, *function.indices, width) & mask
    if name in _OTHERS:
        return _OTHERS[name](*args, width)
    # What is left is bvult, bvsge and the like.
    compare = getattr(operator, name[3:])
    return bool(compare(*(args if name[2] == "u" else [_signed(a, width) for a in args])))
