"""The signatures of arrays, bit-vectors, floating-point numbers and strings.

A script may declare these names for itself. They are looked up only if it has not.
"""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from functools import reduce
from itertools import pairwise

from ..base.errors import SortError
from ..terms.names import read_digits
from ..terms.sorts import ARRAYS, BITS, BOOL, FLOATS, INT, REAL, STRINGS, Sort, array_sort, bit_sort
from ..terms.terms import And, Function, Term
from ..terms.text import counted
from ..terms.theory_terms import Builtin, Constant

WIDEST = 2**20
STRING, REGEX = Sort("String", (), (), STRINGS), Sort("RegLan", (), (), STRINGS)
ROUNDING = Sort("RoundingMode", (), (), FLOATS)
_FORMATS = {"Float16": (5, 11), "Float32": (8, 24), "Float64": (11, 53), "Float128": (15, 113)}
SORTS = {*_FORMATS, "Array", "BitVec", "FloatingPoint", "RoundingMode", "String", "RegLan"}

# A rank has a letter for each argument, then one for the result. `#` stands for an index. All B are
# one sort of bit-vectors, and all F one of floating-point numbers. `?` is worked out below.
_LETTERS = {"P": BOOL, "I": INT, "Q": REAL, "S": STRING, "L": REGEX, "M": ROUNDING}
_RANKS = {
    ARRAYS: {"???": "select", "????": "store"},
    BITS: {
        "BB": "bvnot bvneg",
        "BBB": """bvand bvor bvxor bvnand bvnor bvxnor bvadd bvsub bvmul bvudiv bvurem bvsdiv
            bvsrem bvsmod bvshl bvlshr bvashr""",
        "BBP": """bvult bvule bvugt bvuge bvslt bvsle bvsgt bvsge bvuaddo bvsaddo bvumulo bvsmulo
            bvusubo bvssubo bvsdivo""",
        "BP": "bvnego",
        "BI": "bv2nat bv2int ubv_to_int sbv_to_int",
        "BB?": "bvcomp",
        "B??": "concat",
        "#BB": "rotate_left rotate_right",
        "#B?": "repeat zero_extend sign_extend",
        "##B?": "extract",
        "#I?": "int2bv int_to_bv",
    },
    FLOATS: {
        "M": """RNE RNA RTP RTN RTZ roundNearestTiesToEven roundNearestTiesToAway
            roundTowardPositive roundTowardNegative roundTowardZero""",
        "FF": "fp.abs fp.neg",
        "FFF": "fp.rem fp.min fp.max",
        "MFF": "fp.sqrt fp.roundToIntegral",
        "MFFF": "fp.add fp.sub fp.mul fp.div",
        "MFFFF": "fp.fma",
        "FFP": "fp.leq fp.lt fp.geq fp.gt fp.eq",
        "FP": """fp.isNormal fp.isSubnormal fp.isZero fp.isInfinite fp.isNaN fp.isNegative
            fp.isPositive""",
        "FQ": "fp.to_real",
        "????": "fp",
        "##?": "+oo -oo +zero -zero NaN",
        "##M??": "to_fp",
        "##MB?": "to_fp_unsigned",
        "#MF?": "fp.to_ubv fp.to_sbv",
    },
    STRINGS: {
        "SSS": "str.++",
        "SI": "str.len str.to_code str.to_int",
        "SSP": "str.< str.<= str.prefixof str.suffixof str.contains",
        "SIS": "str.at",
        "SIIS": "str.substr",
        "SSII": "str.indexof",
        "SSSS": "str.replace str.replace_all",
        "SLSS": "str.replace_re str.replace_re_all",
        "SP": "str.is_digit",
        "IS": "str.from_code str.from_int",
        "SL": "str.to_re",
        "SLP": "str.in_re",
        "L": "re.none re.all re.allchar",
        "LLL": "re.++ re.union re.inter re.diff",
        "LL": "re.* re.+ re.opt re.comp",
        "SSL": "re.range",
        "#LL": "re.^",
        "##LL": "re.loop",
    },
}
FUNCTIONS = {
    name: (theory, rank)
    for theory, ranks in _RANKS.items()
    for rank, names in ranks.items()
    for name in names.split()
}
LEFT_ASSOCIATIVE = frozenset(
    ("bvand", "bvor", "bvxor", "bvadd", "bvmul", "str.++", "re.++", "re.union", "re.inter")
)
CHAINABLE = frozenset(("fp.leq", "fp.lt", "fp.geq", "fp.gt", "fp.eq"))
_BIT_LITERAL = re.compile(r"#b[01]+|#x[0-9a-fA-F]+")


def _bits(width: int) -> Sort:
    if not 0 < width <= WIDEST:
        raise SortError(f"a bit-vector has 1 to {WIDEST:,} bits, not {width:,}")
    return bit_sort(width)


def _floats(exponent: int, significand: int) -> Sort:
    if min(exponent, significand) < 2:
        raise SortError("a floating-point number has at least 2 bits in each part")
    return Sort("FloatingPoint", (), (exponent, significand), FLOATS)


def sort_named(name: str, indices: Sequence[int], parameters: Sequence[Sort]) -> Sort:
    match name, len(indices), len(parameters):
        case "Array", 0, 2:
            return array_sort(*parameters)
        case "BitVec", 1, 0:
            return _bits(*indices)
        case "FloatingPoint", 2, 0:
            return _floats(*indices)
        case _, 0, 0 if name in _FORMATS:
            return _floats(*_FORMATS[name])
        case "String" | "RegLan" | "RoundingMode", 0, 0:
            return next(sort for sort in (STRING, REGEX, ROUNDING) if sort.name == name)
    forms = {"Array": "(Array Int Real)", "BitVec": "(_ BitVec 8)"}
    form = "(_ FloatingPoint 8 24)" if name == "FloatingPoint" else forms.get(name, name)
    raise SortError(f"this sort is written as in {form}")


def literal(text: str) -> Term | None:
    if _BIT_LITERAL.fullmatch(text):
        base, each = (2, 1) if text[1] == "b" else (16, 4)
        return Constant(int(text[2:], base), _bits(each * len(text[2:])))
    return Constant(text, STRING) if text[0] == '"' else None


def is_function(name: str) -> bool:
    return name in FUNCTIONS or bool(re.fullmatch("bv[0-9]+", name))


def _of_kind(name: str, kind: str, args: Sequence[Term], index: int) -> Sort:
    sort = args[index].sort
    if sort.name != kind or not isinstance(sort.origin, str):
        article = "an" if kind == "Array" else "a"
        got = f"{args[index]!r:.60} is {sort}"
        raise SortError(f"{name} needs {article} {kind} here, but {got}", index)
    return sort


def _computed(name: str, indices: Sequence[int], args: Sequence[Term]) -> Sequence[Sort]:
    """The sorts for the question marks in a rank."""

    def width(index: int = 0) -> int:
        return _of_kind(name, "BitVec", args, index).indices[0]

    if name in ("select", "store"):
        array = _of_kind(name, "Array", args, 0)
        return (array, *array.parameters, array)
    if name == "extract" and not width() > indices[0] >= indices[1]:
        raise SortError(f"bits {indices[0]} down to {indices[1]} are not among {width()} bits")
    if name == "to_fp":
        source = args[-1].sort
        return (source if source.origin in (BITS, FLOATS) else REAL), _floats(*indices)
    rules: dict[str, Callable[[], Sequence[Sort]]] = {
        "bvcomp": lambda: [_bits(1)],
        "concat": lambda: [_bits(width(1)), _bits(width() + width(1))],
        "repeat": lambda: [_bits(width() * indices[0])],
        "zero_extend": lambda: [_bits(width() + indices[0])],
        "sign_extend": lambda: [_bits(width() + indices[0])],
        "extract": lambda: [_bits(indices[0] - indices[1] + 1)],
        "fp": lambda: [*map(_bits, (1, width(1), width(2))), _floats(width(1), width(2) + 1)],
    }
    if name in rules:
        return rules[name]()
    return [_bits(*indices) if len(indices) == 1 else _floats(*indices)]


def apply(name: str, indices: Sequence[int], args: Sequence[Term]) -> Term:
    """Apply the function of this name. `is_function` must hold of the name."""
    if name not in FUNCTIONS:
        if len(indices) != 1 or args:
            raise SortError(f"this is written as in (_ {name[:20]} 8)")
        sort = _bits(indices[0])
        return Constant(read_digits(name[2:]) % (1 << indices[0]), sort)
    theory, rank = FUNCTIONS[name]
    if len(indices) != rank.count("#"):
        raise SortError(f"{name} is written as {name}" if "#" not in rank else _indexed(name, rank))
    if len(args) > 2 and (name in LEFT_ASSOCIATIVE or name in ("concat", "re.diff")):
        return reduce(lambda a, b: _pair(name, a, b), args)
    if len(args) > 2 and name in CHAINABLE:
        return And([_pair(name, a, b) for a, b in pairwise(args)])
    rank = rank.lstrip("#")
    if name == "to_fp" and len(args) == 1:
        sorts = [_bits(sum(indices)), _floats(*indices)]
    elif len(args) != len(rank) - 1:
        raise SortError(f"{name} takes {counted(len(rank) - 1, 'argument')}, but got {len(args)}")
    else:
        letters = dict(_LETTERS)
        for letter, kind in (("B", "BitVec"), ("F", "FloatingPoint")):
            if letter in rank:
                letters[letter] = _of_kind(name, kind, args, rank.index(letter))
        rest = iter(_computed(name, indices, args) if "?" in rank else ())
        sorts = [letters.get(letter) or next(rest) for letter in rank]
    return Builtin(theory, Function(name, tuple(sorts[:-1]), sorts[-1], tuple(indices)), *args)


def _indexed(name: str, rank: str) -> str:
    return f"{name} is written with indices, as in (_ {name}{' 8' * rank.count('#')})"


def _pair(name: str, a: Term, b: Term) -> Term:
    try:
        return apply(name, (), (a, b))
    except SortError as error:
        raise SortError(str(error)) from None  # Its position is not that in the longer list.
