"""A student's work as `submission.zip`: packing it, checking it, and taking it back."""
