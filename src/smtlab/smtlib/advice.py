"""Guesses at what the writer of a faulty script meant."""

from __future__ import annotations

from collections.abc import Iterable

from ..terms.names import quote

_LOOKALIKES = {
    "−": "-", "–": "-", "—": "-", "‐": "-", "‑": "-", "≤": "<=", "≥": ">=", "≠": "distinct",
    "×": "*", "∧": "and", "∨": "or", "¬": "not", "“": '"', "”": '"', "（": "(", "）": ")",
}  # fmt: skip
_OTHER_LANGUAGES = {
    "==": "=", "!=": "distinct", "<>": "distinct", "/=": "distinct", "=<": "<=", "&&": "and",
    "&": "and", "->": "=>", "%": "mod",
}  # fmt: skip


def suggest(name: str, known: Iterable[str]) -> str:
    """A sentence on how to correct an unknown name, or an empty string."""
    import difflib
    import unicodedata

    for character in name:
        called = unicodedata.name(character, f"U+{ord(character):04X}").lower()
        if character in _LOOKALIKES:
            return f"{character} is a typographic {called}. Type {_LOOKALIKES[character]} instead."
        if not character.isprintable():
            return f"It holds an invisible character ({called}). Is this plain text?"
    known = list(known)
    if _OTHER_LANGUAGES.get(name) in known:
        return f"SMT-LIB writes this as {_OTHER_LANGUAGES[name]}."
    if name[:1] == "-" and name[1:] in known:
        return f"Write (- {name[1:]})."
    close = [other for other in known if other.lower() == name.lower()]
    close = close or difflib.get_close_matches(name[:100], known, n=1)
    return f"Did you mean {quote(close[0]).strip('|')}?" if close else ""
