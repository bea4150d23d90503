"""Plain text as LaTeX."""

from __future__ import annotations

import unicodedata

_SPECIAL = {
    **{c: f"\\{c}" for c in "#$%&_"},
    **{c: f"{{{c}}}" for c in "-`'[]"},  # The braces prevent ligatures.
    "{": r"$\{$",
    "}": r"$\}$",
    "\\": r"$\backslash$",
    "<": "$<$",
    ">": "$>$",
    "|": "$|$",
    "^": r"\^{}",
    "~": r"\~{}",
    '"': r"\texttt{\char34}",
    "ß": r"\ss{}",
    "ø": r"\o{}",
    "−": "$-$",
    "…": r"\ldots{}",
    "⋯": r"$\cdots$",
    "✗": r"$\times$",
    "·": r"$\cdot$",
    "≅": r"$\cong$",
    "≠": r"$\neq$",
    "≤": r"$\leq$",
    "≥": r"$\geq$",
    "¬": r"$\neg$",
    "∨": r"$\lor$",
    "∧": r"$\land$",
    "→": r"$\rightarrow$",
    "←": r"$\leftarrow$",
    "↔": r"$\leftrightarrow$",
    "⇒": r"$\Rightarrow$",
    "∞": r"$\infty$",
    "×": r"$\times$",
    "✓": r"$\surd$",
    "–": "--{}",
    "’": "{'}",
    "ł": r"\l{}",
    "Ł": r"\L{}",
    "Ø": r"\O{}",
    "æ": r"\ae{}",
    "ı": r"\i{}",
    **{
        letter: f"$\\{unicodedata.name(letter).split()[-1].lower().replace('lamda', 'lambda')}$"
        for letter in "αβγδεζηθικλμνξπρστυφχψω"
    },
}
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0304": "=",
    "\u0306": "u",
    "\u0307": ".",
    "\u0308": '"',
    "\u030a": "r",
    "\u030b": "H",
    "\u030c": "v",
    "\u0327": "c",
}


def _character(character: str) -> str:
    if character in _SPECIAL or character.isascii():
        return _SPECIAL.get(character, character)
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return f"{{[}}U+{ord(character):04X}{{]}}"


def latex(text: str) -> str:
    """It needs no package. A character that plain LaTeX lacks is given by its code point."""
    return "".join(map(_character, text))
