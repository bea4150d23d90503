"""Lab 11: giving each theory only what it understands."""

from smtlab import BOOL, Names, NotStarted, Term, owner, subterms


def purify(formulas: list[Term], names: Names) -> list[Term]:
    """The formulas, with each alien term replaced by `names.of(that term, purified)`.

    An argument is alien if its sort is not `BOOL`, and it and the term around it both have an
    `owner`, but not the same one. Name nothing else. Terms may share parts, and nest very deep.
    """
    raise NotStarted("purify")  # TODO: your code replaces this line
