"""Lab 08: counting and isolating real roots, by Sturm's theorem."""

from fractions import Fraction
from itertools import pairwise

from smtlab import NotStarted, Polynomial


def sturm_chain(p: Polynomial) -> list[Polynomial]:
    """p, its derivative, and then the negated remainder of each two, until that would be zero.

    p has a degree of at least 1, and no repeated root. You may scale each polynomial by any
    positive number.
    """
    raise NotStarted("sturm_chain")  # TODO: your code replaces this line


def count_roots(p: Polynomial, low: Fraction, high: Fraction) -> int:
    """The number of roots x of p with low <= x <= high. Either end may be a root.

    p has a degree of at least 1, and no repeated root. `low` is at most `high`.
    """
    raise NotStarted("count_roots")  # TODO: your code replaces this line


def isolate_root(p: Polynomial, index: int) -> tuple[Fraction, Fraction] | None:
    """`(low, high)` such that the only root with low <= x <= high is the one at this index.

    The smallest real root has the index 0. Return None if there are too few. p has a degree of at
    least 1, and no repeated root. Its roots may be huge, very close together, or rational.
    """
    raise NotStarted("isolate_root")  # TODO: your code replaces this line
