"""The hidden families of lab 14."""

from .polytopes import Maker

# Each with its number of variables.
FAMILIES: dict[str, tuple[Maker, int]] = {}
