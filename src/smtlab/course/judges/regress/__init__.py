"""The judges of the regression files."""
