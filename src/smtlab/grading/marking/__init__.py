"""From one submission to its marks, here or on a cluster."""
