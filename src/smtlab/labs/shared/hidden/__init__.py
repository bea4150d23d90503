"""What the hidden files of several labs are made from. No handout has any of it."""
