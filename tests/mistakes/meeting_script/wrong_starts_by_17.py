"""Model-written. The talk only has to start by 17."""


def meeting_script():
    return """
        (declare-fun talk () Int) (declare-fun lunch () Int)
        (assert (<= 9 talk 17))
        (assert (<= 12 lunch 13))
        (assert (or (<= (+ talk 2) lunch) (<= (+ lunch 1) talk)))
    """
