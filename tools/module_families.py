def modules():
    return ()
