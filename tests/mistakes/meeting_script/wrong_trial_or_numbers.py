"""Model-written. Writes lunch = (12 or 13)."""


def meeting_script():
    return """
        (declare-const talk Int)
        (declare-const lunch Int)
        (assert (and (>= talk 9) (<= (+ talk 2) 17)))
        (assert (= lunch (or 12 13)))
        (assert (or (<= (+ talk 2) lunch) (<= (+ lunch 1) talk)))
        (check-sat)
    """
