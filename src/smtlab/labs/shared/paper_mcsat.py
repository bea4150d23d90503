"""Reads the lemmas of MCSat's paper problems."""

from __future__ import annotations

import re


def _unwrapped(text: str) -> str:
    """Without brackets around the whole."""
    text = text.strip()
    found = re.fullmatch(r"\(((?:[^()]|\([^()]*\))*)\)|\[(.*)\]", text)
    return (found[1] or found[2] or "").strip() if found else text


def literals_in(clause: str) -> list[tuple[bool, str]]:
    """Each literal of a text such as "~p | x = y": whether it is positive, and its atom."""
    literals = []
    for text in map(_unwrapped, re.split(r"(?i)\|+|\bor\b|\\/", _unwrapped(clause))):
        atom = re.sub(r"(?i)^(~|!|not\b)", "", text)
        literals.append((atom == text, _unwrapped(atom)))
    return literals
