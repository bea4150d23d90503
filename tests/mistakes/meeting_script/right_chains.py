"""Model-written. Chained comparisons, and no check-sat."""


def meeting_script():
    return """
        (declare-fun talk () Int) (declare-fun lunch () Int)
        (assert (<= 9 talk 15))
        (assert (<= 12 lunch 13))
        (assert (or (<= (+ talk 2) lunch) (<= (+ lunch 1) talk)))
    """
