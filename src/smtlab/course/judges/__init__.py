"""One judge per exercise. A judge checks certificates, and holds no solution."""
