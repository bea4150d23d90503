"""Model-written. Has a Python comment in the script."""


def meeting_script():
    return """
        (declare-const talk Int)
        (declare-const lunch Int)
        # rule 1
        (assert (and (>= talk 9) (<= (+ talk 2) 17)))
        (assert (or (= lunch 12) (= lunch 13)))
        (assert (or (<= (+ talk 2) lunch) (<= (+ lunch 1) talk)))
        (check-sat)
    """
