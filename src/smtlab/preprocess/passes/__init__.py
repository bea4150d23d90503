"""Steps that simplify a problem before either engine sees it."""
