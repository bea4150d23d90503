"""Model-written. The talk has to come first."""


def meeting_script():
    return """
        (declare-fun talk () Int) (declare-fun lunch () Int)
        (assert (<= 9 talk 15))
        (assert (<= 12 lunch 13))
        (assert (<= (+ talk 2) lunch))
    """
