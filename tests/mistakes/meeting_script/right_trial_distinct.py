"""Model-written. Two distincts, and a check after every rule."""


def meeting_script():
    return """
        (declare-const talk Int)
        (declare-const lunch Int)
        (assert (and (>= talk 9) (<= (+ talk 2) 17)))
        (check-sat)
        (assert (or (= lunch 12) (= lunch 13)))
        (check-sat)
        (assert (distinct lunch talk (+ talk 1)))
        (check-sat)
    """
