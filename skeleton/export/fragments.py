"""Lab 09: the fragments of arithmetic, and the smallest logics that admit a script."""

from smtlab import (
    ARITHMETIC,
    REAL,
    Add,
    Mul,
    NotStarted,
    Num,
    Quotient,
    Sub,
    Term,
    ToReal,
    Var,
    is_coefficient,
)


def linearity(term: Term) -> str:
    """The smallest fragment that admits this term's top: "strict", "large" or "nonlinear".

    The term is a `Mul`, `Quotient`, `Div`, `Mod` or `Abs`. What stands further down is classified
    by other calls. A coefficient by itself is strict.
    """
    raise NotStarted("linearity")  # TODO: your code replaces this line


def difference_fragments(atom: Term) -> set[str]:
    """Those of "IDL", "RDL" and "UFIDL" whose grammar admits this comparison of two numbers.

    Go by how it is written, and not by what it means. Do not look into a term that is not
    `ARITHMETIC`, such as the arguments of a function.
    """

    raise NotStarted("difference_fragments")  # TODO: your code replaces this line


def minimal_logics(needs: set[str], logics: dict[str, frozenset[str]]) -> list[str]:
    """The logics that admit all that is needed, and have no other such logic below them.

    `logics` has the features that each one admits. One is below another if it admits a proper
    subset of the other's. The order of the result does not matter.
    """
    raise NotStarted("minimal_logics")  # TODO: your code replaces this line
