"""Model-written. Chained <=, negated overlap, get-value."""


def meeting_script():
    return """
        (declare-const talk Int)
        (declare-const lunch Int)
        (assert (<= 9 talk 15))
        (assert (<= 12 lunch 13))
        (assert (not (and (< talk (+ lunch 1)) (< lunch (+ talk 2)))))
        (check-sat)
        (get-value (talk lunch))
    """
