"""Model-written. Deletes members for as long as that allows no further sign."""


def merge_signs(constraints):
    def forbidden(some):
        return {s for c in some for s in c.negated().signs}

    def minimal(some):
        smaller = [some - {c} for c in some if forbidden(some - {c}) == forbidden(some)]
        return set().union(*map(minimal, smaller)) if smaller else {some}

    return {-1, 0, 1} - forbidden(constraints), list(minimal(frozenset(constraints)))
