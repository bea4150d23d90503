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
    ### BEGIN SOLUTION
    match term:
        case Mul(left, right) if is_coefficient(left) != is_coefficient(right):
            match right if is_coefficient(left) else left:
                case Var() | ToReal(Var()):
                    return "strict"
                case factor if not isinstance(factor, ARITHMETIC):
                    return "large"
    return "strict" if is_coefficient(term) else "nonlinear"
    ### END SOLUTION


def difference_fragments(atom: Term) -> set[str]:
    """Those of "IDL", "RDL" and "UFIDL" whose grammar admits this comparison of two numbers.

    Go by how it is written, and not by what it means. Do not look into a term that is not
    `ARITHMETIC`, such as the arguments of a function.
    """

    ### BEGIN SOLUTION
    def copies(term: Term) -> int:
        """How many times one variable is added up here, or else 0."""
        leaves, stack = list[Term](), [term]
        while stack and len(leaves) < 10_000:
            part = stack.pop()
            if isinstance(part, Add):
                stack += part.args
            else:
                leaves.append(part)
        is_one_variable = not stack and len(set(leaves)) == 1 and isinstance(leaves[0], Var)
        return len(leaves) if is_one_variable else 0

    def is_offset(term: Term) -> bool:
        """Is this made by `+` and `-` from numerals and at most one term that is not arithmetic?"""
        while isinstance(term, (Add, Sub)):
            rest = [arg for arg in term.args if not (isinstance(arg, Num) and arg.value >= 0)]
            if len(rest) != 1:
                return not rest
            [term] = rest
        return isinstance(term, Num) or not isinstance(term, ARITHMETIC)

    is_real = atom.args[0].sort == REAL
    found = {"UFIDL"} if not is_real and all(map(is_offset, atom.args)) else set()
    match atom.args:
        case (Var(), Var()):
            found.add("RDL" if is_real else "IDL")
        case (Sub(Var(), Var()), Num()) if not is_real:
            found.add("IDL")
        case (Sub(x, y), bound) if is_real and is_coefficient(bound) and copies(x) == copies(y) > 0:
            found.add("RDL")
    return found
    ### END SOLUTION


def minimal_logics(needs: set[str], logics: dict[str, frozenset[str]]) -> list[str]:
    """The logics that admit all that is needed, and have no other such logic below them.

    `logics` has the features that each one admits. One is below another if it admits a proper
    subset of the other's. The order of the result does not matter.
    """
    ### BEGIN SOLUTION
    able = {name: features for name, features in logics.items() if needs <= features}
    return [
        name
        for name, features in able.items()
        if not any(other < features for other in able.values())
    ]
    ### END SOLUTION
