"""Lab 11: giving each theory only what it understands."""

from smtlab import BOOL, Names, NotStarted, Term, owner, subterms


def purify(formulas: list[Term], names: Names) -> list[Term]:
    """The formulas, with each alien term replaced by `names.of(that term, purified)`.

    An argument is alien if its sort is not `BOOL`, and it and the term around it both have an
    `owner`, but not the same one. Name nothing else. Terms may share parts, and nest very deep.
    """
    ### BEGIN SOLUTION
    pure: dict[Term, Term] = {}
    for term in subterms(formulas):
        own, args = owner(term), []
        for arg in term.args:
            is_alien = own and arg.sort != BOOL and owner(arg) not in (None, own)
            args.append(names.of(pure[arg]) if is_alien else pure[arg])
        pure[term] = term.with_args(args)
    return [pure[formula] for formula in formulas]
    ### END SOLUTION
