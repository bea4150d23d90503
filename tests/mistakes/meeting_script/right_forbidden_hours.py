"""Model-written. Names the overlapping hours, through a definition."""


def meeting_script():
    return """
        (declare-fun talk () Int) (declare-fun lunch () Int)
        (assert (<= 9 talk 15))
        (assert (<= 12 lunch 13))
        (define-fun gap () Int (- lunch talk))
        (assert (not (or (= gap 0) (= gap 1))))
    """
