"""The model-constructing engine (Jovanović, Barrett and de Moura, FMCAD 2013)."""
