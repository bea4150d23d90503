"""Model-written. Writes int for Int."""


def meeting_script():
    return """
        (declare-const talk int)
        (declare-const lunch int)
        (assert (and (>= talk 9) (<= (+ talk 2) 17)))
        (assert (or (= lunch 12) (= lunch 13)))
        (assert (or (<= (+ talk 2) lunch) (<= (+ lunch 1) talk)))
        (check-sat)
    """
