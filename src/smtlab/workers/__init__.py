"""Running code in a separate, limited process."""
