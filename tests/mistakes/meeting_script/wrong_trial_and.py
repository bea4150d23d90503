"""Model-written. Uses and for the two orders."""


def meeting_script():
    return """
        (declare-const talk Int)
        (declare-const lunch Int)
        (assert (and (>= talk 9) (<= (+ talk 2) 17)))
        (assert (or (= lunch 12) (= lunch 13)))
        (assert (and (<= (+ talk 2) lunch) (<= (+ lunch 1) talk)))
        (check-sat)
    """
