"""Gaussian elimination modulo 2. A row `(names, bit)` says that the names' sum has that parity."""

from smtlab import NotStarted


def odd_subset(rows: list[tuple[frozenset[str], int]]) -> set[int] | None:
    """The positions of some rows that add up to 0 = 1. None if all rows can hold together."""
    ### BEGIN SOLUTION
    kept: dict[str, tuple[frozenset[str], int, set[int]]] = {}
    for position, (names, bit) in enumerate(rows):
        used = {position}
        while names and min(names) in kept:
            other_names, other_bit, other_used = kept[min(names)]
            names, bit, used = names ^ other_names, bit ^ other_bit, used ^ other_used
        if names:
            kept[min(names)] = names, bit, used
        elif bit:
            return used
    return None
    ### END SOLUTION


def parity_model(rows: list[tuple[frozenset[str], int]]) -> dict[str, int]:
    """0 or 1 for each name, so that every row holds. There are such values."""
    ### BEGIN SOLUTION
    kept: dict[str, tuple[frozenset[str], int]] = {}
    for names, bit in rows:
        while names and min(names) in kept:
            other_names, other_bit = kept[min(names)]
            names, bit = names ^ other_names, bit ^ other_bit
        if names:
            kept[min(names)] = names, bit
    value = {name: 0 for names, _ in rows for name in names}
    for leading, (names, bit) in sorted(kept.items(), reverse=True):
        value[leading] = (bit + sum(value[name] for name in names - {leading})) % 2
    return value
    ### END SOLUTION
