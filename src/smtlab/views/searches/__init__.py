"""What the views of a recorded CDCL(T) search have in common."""
