"""Students get this file. So it only checks results, and tries all values."""

from collections import Counter
from collections.abc import Iterator, Mapping
from itertools import product
from random import Random
from typing import Any

from smtlab import Judge

NAMES = "abcdef"
Rows = list[tuple[frozenset[str], int]]


def random_rows(rng: Random) -> Rows:
    sizes = [rng.randint(1, 4) for _ in range(rng.randint(2, 7))]
    return [(frozenset(rng.sample(NAMES, size)), rng.randint(0, 1)) for size in sizes]


def hold(rows: Rows, value: Mapping[str, int]) -> bool:
    return all(sum(value[name] for name in names) % 2 == bit for names, bit in rows)


def can_hold(rows: Rows) -> bool:
    choices = product((0, 1), repeat=len(NAMES))
    return any(hold(rows, dict(zip(NAMES, bits, strict=True))) for bits in choices)


class OddSubset(Judge):
    def inputs(self, rng: Random) -> Iterator[tuple[Rows]]:
        yield from ((random_rows(rng),) for _ in range(100))
        yield ([],)
        for bit in (0, 1):
            yield ([(frozenset(), bit)],)

    def fault(self, arguments: tuple[Any, ...], result: Any) -> str | None:
        [rows] = arguments
        if result is None:
            return None if can_hold(rows) else "But no values satisfy these rows."
        if not isinstance(result, frozenset) or not result <= set(range(len(rows))):
            return "That is not a set of positions, counted from 0."
        chosen = [row for position, row in enumerate(rows) if position in result]
        counts = Counter(name for names, _ in chosen for name in names)
        if left := sorted(name for name, count in counts.items() if count % 2):
            return f"The sum of those rows still has {left[0]}. A row that is added twice cancels."
        return None if sum(bit for _, bit in chosen) % 2 else "Those rows add up to 0 = 0."


class ParityModel(Judge):
    def inputs(self, rng: Random) -> Iterator[tuple[Rows]]:
        drawn = (random_rows(rng) for _ in range(100))
        yield from ((rows,) for rows in [*filter(can_hold, drawn), []])

    def fault(self, arguments: tuple[Any, ...], result: Any) -> str | None:
        [rows] = arguments
        if not isinstance(result, dict):
            return "That is not a dict."
        for name in sorted(name for names, _ in rows for name in names):
            if result.get(name) not in (0, 1):
                return f"It must give {name} the value 0 or 1."
        return None if hold(rows, result) else "Some row does not hold."
