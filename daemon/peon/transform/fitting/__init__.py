"""Learning marginals and strengths from labelled data."""
