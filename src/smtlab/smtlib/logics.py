"""SMT-LIB's logics, each as the set of features that it admits."""

from __future__ import annotations

import re
from collections.abc import Set
from itertools import product

from ..terms.sorts import ARRAYS, BITS, DATATYPES, FLOATS, STRINGS

QUANTIFIERS, FUNCTIONS, SORTS = "quantifiers", "functions", "declared sorts"
INTEGERS, REALS, EXTENSIONS = "integers", "reals", "extensions"
# What an atom needs that lies in only IDL or RDL, in only UFIDL, or in none of the three.
DIFFERENCES, OFFSETS, SUMS = "differences", "offsets", "sums"
LARGE, NONLINEAR = "large products", "nonlinear terms"

_LINEAR = {DIFFERENCES, OFFSETS, SUMS}
_NUMBERS = {"I": {INTEGERS}, "R": {REALS}, "IR": {INTEGERS, REALS}}
_THEORIES = {
    "AX": {ARRAYS, SORTS},
    "A": {ARRAYS},
    "UF": {FUNCTIONS, SORTS},
    "BV": {BITS},
    "FP": {FLOATS},
    "DT": {DATATYPES},
    "S": {STRINGS},
}
_ARITHMETIC = {
    "IDL": {INTEGERS, DIFFERENCES},
    "RDL": {REALS, DIFFERENCES},
    **{f"L{letters}A": sorts | _LINEAR for letters, sorts in _NUMBERS.items()},
    **{f"N{letters}A": sorts | _LINEAR | {LARGE, NONLINEAR} for letters, sorts in _NUMBERS.items()},
}
_DIFFERENCE_LOGICS = ("QF_IDL", "QF_RDL", "QF_UFIDL", "UFIDL")
# Z3 knows of strings in these alone.
_STRING_LOGICS = ("QF_S", "QF_SLIA", "QF_SNIA")
_NAME = re.compile(rf"(QF_)?((?:{'|'.join(_THEORIES)})*)({'|'.join(_ARITHMETIC)})?")
FEATURES = (
    *(QUANTIFIERS, ARRAYS, FUNCTIONS, SORTS, BITS, FLOATS, DATATYPES, STRINGS, INTEGERS, REALS),
    *(DIFFERENCES, OFFSETS, SUMS, LARGE, NONLINEAR, EXTENSIONS),
)


def admitted(logic: str) -> frozenset[str] | None:
    """The features that a logic admits, or None if there is no logic of that name."""
    if logic == "ALL":
        return frozenset(FEATURES)
    found = _NAME.fullmatch(logic)
    if found is None or not (found[2] or found[3]):
        return None
    theories = re.findall("|".join(_THEORIES), found[2])
    features = set(_ARITHMETIC.get(found[3], ())).union(*map(_THEORIES.__getitem__, theories))
    if found[3] == "IDL" and "UF" in theories:
        features ^= {DIFFERENCES, OFFSETS}
    if found[2] in ("A", "AUF") and found[3] == "LIA":
        features.add(LARGE)
    return frozenset(features if found[1] else features | {QUANTIFIERS})


def logics_for(needs: Set[str]) -> dict[str, frozenset[str]]:
    """The logics worth considering, the most usual first. `ALL` is the last.

    They have the theories that are needed. Large products may be worth adding arrays for.
    """
    prefix = "" if QUANTIFIERS in needs else "QF_"
    has_own = not needs.isdisjoint(_THEORIES["UF"])
    others = "".join(n for n in ("BV", "FP", "DT", "S") if not needs.isdisjoint(_THEORIES[n]))
    has_numbers = not needs.isdisjoint(_NUMBERS["IR"])
    arrays = ["A"] if ARRAYS in needs else ["A", ""] if LARGE in needs else [""]
    names = []
    for array, numbers in product(arrays, _ARITHMETIC if has_numbers else [""]):
        theories = array + ("UF" if has_own else "") + others
        if numbers.endswith("DL") and prefix + theories + numbers not in _DIFFERENCE_LOGICS:
            continue
        if STRINGS in needs and prefix + theories + numbers not in _STRING_LOGICS:
            continue
        if array and ARRAYS not in needs and (others or numbers != "LIA"):
            continue
        if array and not others and not numbers and FUNCTIONS not in needs:
            theories = "AX"
        names.append(prefix + (theories + numbers or "UF"))
    return {name: admitted(name) or frozenset() for name in [*names, "ALL"]}
