"""Lab 08: counting and isolating real roots, by Sturm's theorem."""

from fractions import Fraction
from itertools import pairwise

from smtlab import NotStarted, Polynomial


def sturm_chain(p: Polynomial) -> list[Polynomial]:
    """p, its derivative, and then the negated remainder of each two, until that would be zero.

    p has a degree of at least 1, and no repeated root. You may scale each polynomial by any
    positive number.
    """
    ### BEGIN SOLUTION
    chain = [p, p.derivative()]
    while remainder := chain[-2] % chain[-1]:
        # Scaling keeps the coefficients short.
        chain.append(remainder * (-1 / abs(remainder.coefficients[-1])))
    return chain
    ### END SOLUTION


def count_roots(p: Polynomial, low: Fraction, high: Fraction) -> int:
    """The number of roots x of p with low <= x <= high. Either end may be a root.

    p has a degree of at least 1, and no repeated root. `low` is at most `high`.
    """
    ### BEGIN SOLUTION
    chain = sturm_chain(p)

    def changes(x: Fraction) -> int:
        """How often the sign changes along the chain at x, leaving out zeros."""
        signs = [value > 0 for q in chain if (value := q(x))]
        return sum(1 for a, b in pairwise(signs) if a != b)

    # The theorem counts the roots above `low`.
    above_low = changes(low) - changes(high)
    return above_low + 1 if p(low) == 0 else above_low
    ### END SOLUTION


def isolate_root(p: Polynomial, index: int) -> tuple[Fraction, Fraction] | None:
    """`(low, high)` such that the only root with low <= x <= high is the one at this index.

    The smallest real root has the index 0. Return None if there are too few. p has a degree of at
    least 1, and no repeated root. Its roots may be huge, very close together, or rational.
    """
    ### BEGIN SOLUTION
    *rest, leading = p.coefficients
    high = 1 + max(abs(a / leading) for a in rest)
    low = bottom = -high
    # These many roots are at most `low`, and at most `high`.
    below, within = 0, count_roots(p, low, high)
    if index >= within:
        return None
    while within - below > 1 or p(low) == 0:
        middle = (low + high) / 2
        count = count_roots(p, bottom, middle)
        if count > index:
            high, within = middle, count
        else:
            low, below = middle, count
    return low, high
    ### END SOLUTION
