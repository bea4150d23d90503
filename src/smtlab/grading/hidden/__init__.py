"""Hidden regression files. Each one's answer is planted, and no solver is asked."""
