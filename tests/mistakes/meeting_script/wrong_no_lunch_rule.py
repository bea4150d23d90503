"""Model-written. Lunch may be at any hour."""


def meeting_script():
    return """
        (declare-fun talk () Int) (declare-fun lunch () Int)
        (assert (<= 9 talk 15))
        (assert (or (<= (+ talk 2) lunch) (<= (+ lunch 1) talk)))
    """
