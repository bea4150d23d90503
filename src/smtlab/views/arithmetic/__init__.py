"""Pictures of arithmetic: half-planes, polygons, tableaux, curves and signs."""
