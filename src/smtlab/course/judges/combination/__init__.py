"""The judges of lab 11."""
