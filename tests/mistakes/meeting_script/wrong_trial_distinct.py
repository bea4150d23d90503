"""Model-written. Takes "no overlap" to mean different starts.

Mistake: overlap
"""


def meeting_script():
    return """
        (declare-const talk Int)
        (declare-const lunch Int)
        (assert (and (>= talk 9) (<= (+ talk 2) 17)))
        (assert (or (= lunch 12) (= lunch 13)))
        (assert (distinct talk lunch))
        (check-sat)
    """
