"""The judges of lab 09."""
