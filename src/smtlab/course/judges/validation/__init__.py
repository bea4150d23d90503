"""The judges of lab 08."""
