"""Model-written. Counts in a string."""

from smtlab import mine


def count_roots(p, low, high):
    total = int(p(low) == 0)
    for x, factor in ((low, 1), (high, -1)):
        signs = "".join("+" * (q(x) > 0) + "-" * (q(x) < 0) for q in mine.sturm_chain(p))
        total += factor * (signs.count("+-") + signs.count("-+"))
    return total
