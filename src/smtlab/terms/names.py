"""How symbols and numerals are spelt."""

from __future__ import annotations

_PUNCTUATION = dict.fromkeys(map(ord, "~!@$%^&*_-+=<>.?/"), "a")

# SMT-LIB 2.6, section 3.1: these words and the names of all commands are no simple symbols.
RESERVED = frozenset(
    """! _ as BINARY DECIMAL exists forall HEXADECIMAL let match NUMERAL par STRING
    assert check-sat check-sat-assuming declare-const declare-datatype declare-datatypes
    declare-fun declare-sort define-fun define-fun-rec define-funs-rec define-sort echo exit
    get-assertions get-assignment get-info get-model get-option get-proof get-unsat-assumptions
    get-unsat-core get-value pop push reset reset-assertions set-info set-logic set-option
    """.split()  # noqa: SIM905
)

# Python refuses to convert between text and integers of more than 4,300 digits in one go.
_DIGITS = 600
_LARGE = 10**_DIGITS


def quote(name: str) -> str:
    """The symbol, between bars if it would not be read back without them."""
    simple = name.isascii() and name.translate(_PUNCTUATION).isalnum()
    if simple and name not in RESERVED and not name.removeprefix("-")[:1].isdigit():
        return name
    return f"|{name}|"


def read_digits(digits: str) -> int:
    """`int(digits)` for any number of digits."""
    if len(digits) <= _DIGITS:
        return int(digits)
    half = len(digits) // 2
    scale: int = 10**half
    return read_digits(digits[:-half]) * scale + read_digits(digits[-half:])


def write_digits(number: int) -> str:
    """`str(number)` for an integer of any size."""
    if number < 0:
        return "-" + write_digits(-number)
    if number < _LARGE:
        return str(number)
    half = number.bit_length() * 3 // 20
    high, low = divmod(number, 10**half)
    return write_digits(high) + write_digits(low).zfill(half)
