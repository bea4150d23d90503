def cad():
    return ()
