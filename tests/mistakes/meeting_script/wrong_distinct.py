"""Model-written. Only the starts have to differ.

Mistake: overlap
"""


def meeting_script():
    return """
        (declare-fun talk () Int) (declare-fun lunch () Int)
        (assert (<= 9 talk 15))
        (assert (<= 12 lunch 13))
        (assert (distinct talk lunch))
    """
