"""Problems that ask for an algorithm by hand: on paper, or for practice in a notebook."""
