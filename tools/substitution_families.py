def substitution():
    return ()
