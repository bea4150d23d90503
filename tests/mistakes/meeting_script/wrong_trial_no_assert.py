"""Model-written. Forgets assert around rule 2."""


def meeting_script():
    return """
        (declare-const talk Int)
        (declare-const lunch Int)
        (assert (and (>= talk 9) (<= (+ talk 2) 17)))
        (or (= lunch 12) (= lunch 13))
        (assert (or (<= (+ talk 2) lunch) (<= (+ lunch 1) talk)))
        (check-sat)
    """
