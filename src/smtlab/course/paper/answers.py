"""Reads answers as people type them, for the `fault` of a paper problem."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Collection
from fractions import Fraction

from ...terms.text import brief
from .problem import Unreadable

_MOST_CHARACTERS = 5000
_SPELLINGS = {
    **dict.fromkeys("−–—", "-"),
    "≤": "<=",
    "=<": "<=",
    "≥": ">=",
    "≠": "!=",
    "==": "=",
    "→": "->",
    "⇒": "=>",
    "¬": "~",
    "∨": "|",
    "∧": "&",
    "·": "*",
    "×": "*",
    "⁄": "/",
    "/\\": "&",
    "\\/": "|",
}


def _without_numbers(found: list[str]) -> list[str]:
    """Lines that are numbered 1, 2, 3 are put in that order. Other numbers must already ascend."""
    heads = [re.match(r"(\d{1,3})(?:[.)] |: ?)", line) for line in found]
    numbered = {int(head[1]): head.string[head.end() :] for head in heads if head}
    if sorted(numbered) == list(range(1, len(found) + 1)):
        return [numbered[number] for number in sorted(numbered)]
    numbers = [int(head[1]) for head in heads if head and ":" not in head[0]]
    if numbers != sorted(numbers):
        raise Unreadable("The lines' numbers are out of order. Number all of them, or none.")
    return [re.sub(r"^\d+[.)] ", "", line) for line in found]


def lines(answer: str) -> list[str]:
    """Those that are not empty, with ASCII for signs such as ≤, and with no "2." in front."""
    if len(answer) > _MOST_CHARACTERS:
        raise Unreadable(f"An answer has at most {_MOST_CHARACTERS:,} characters.")
    text = unicodedata.normalize("NFKC", answer)
    for sign, spelling in _SPELLINGS.items():
        text = text.replace(sign, spelling)
    tidy = [" ".join(line.split()).removesuffix(".") for line in re.split(r"[\n\r;]", text)]
    if not any(tidy):
        raise Unreadable("The answer is empty.")
    return _without_numbers([line for line in tidy if line])


def number(text: str) -> Fraction:
    """An integer, a fraction or a decimal."""
    bare = text.replace(" ", "").removeprefix("(").removesuffix(")")
    if not re.fullmatch(r"[-+]?\d{1,9}(/0*[1-9]\d{0,8}|\.\d{1,9})?", bare):
        raise Unreadable(f"{brief(text, 40)!r} is no number.")
    return Fraction(bare)


def name(text: str, known: Collection[str]) -> str:
    """The one of these that is meant, whatever the spaces and the case."""
    for one in sorted(known, key=lambda one: one != text):
        if one.replace(" ", "").lower() == text.replace(" ", "").lower():
            return one
    raise Unreadable(f"{brief(text, 40)!r} is none of {', '.join(known)}.")


def items(text: str) -> list[str]:
    """The parts between commas, other than those within brackets."""
    found, depth = [""], 0
    for character in text:
        depth += (character in "([{") - (character in ")]}")
        if character == "," and depth == 0:
            found.append("")
        else:
            found[-1] += character
    return [item.strip() for item in found if item.strip()]


def values(text: str, known: Collection[str]) -> dict[str, Fraction]:
    """From a text such as "a = 0, b = -3", "a=0 b=-3" or "a = b = 0"."""
    found: dict[str, Fraction] = {}
    for item in items(re.sub(r"(?<=\d) (?=[A-Za-z]\w* ?=)", ",", text)):
        *names, value = item.split("=")
        if not names:
            raise Unreadable(f"{brief(item, 40)!r} should be a name, an = and a number.")
        for one in (name(left.strip(), known) for left in names):
            if one in found:
                raise Unreadable(f"{one} is given two values.")
            found[one] = number(value)
    return found
