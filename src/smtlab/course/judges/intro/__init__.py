"""The judges of lab 00."""
