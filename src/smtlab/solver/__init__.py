"""The solver as programs and scripts see it: scopes, options, answers."""
