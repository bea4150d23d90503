"""The hidden regression files. Students never get this file."""

from collections.abc import Callable
from itertools import pairwise
from random import Random

from smtlab import Eq, Mod, Term, Var


def ring(length: int) -> Callable[[Random, bool], list[Term]]:
    """Sums of neighbours in a ring. Each variable is in two, so their total must be even."""

    def family(rng: Random, is_satisfiable: bool) -> list[Term]:
        names = [Var(f"x{number}") for number in rng.sample(range(100), length)]
        bits = [1, *(rng.randint(0, 1) for _ in range(length - 2))]
        total = 0 if is_satisfiable else 1
        bits.append((total - sum(bits)) % 2)
        neighbours = pairwise([*names, names[0]])
        return [Eq(Mod(x + y, 2), bit) for (x, y), bit in zip(neighbours, bits, strict=True)]

    return family


FAMILIES = {"short-ring": ring(4), "long-ring": ring(30)}
