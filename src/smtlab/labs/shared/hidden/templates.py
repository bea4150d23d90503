"""Scripts from templates, for labs whose files have other answers than sat and unsat."""

from __future__ import annotations

from collections.abc import Callable
from random import Random
from typing import Any

# Makes the first script of a pair if the flag is true, else the second: (answer, text).
Family = Callable[[Random, bool], tuple[str, str]]


def template_words(rng: Random, is_first: bool) -> dict[str, Any]:
    """Random names and numbers for a template. `same` equals `n` only in a pair's first file."""
    names = rng.sample([a + b for a in "bdkmpstvw" for b in "aeiou"], 5)
    n, m = rng.sample(range(2, 9999), 2)
    words: dict[str, Any] = dict(zip("xyzfg", names, strict=True))
    return words | {"n": n, "m": m, "same": n if is_first else n + 1}
