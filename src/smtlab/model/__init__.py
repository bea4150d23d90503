"""Values, models, and the evaluation of terms in them."""
