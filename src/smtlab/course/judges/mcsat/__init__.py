"""The judges of labs 06 and 07."""
