"""What every part needs: errors, time limits, events, and the rule for writing files."""
