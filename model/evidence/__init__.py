"""What lowers Pf beyond the inputs' own scatter: a record of survival, and spatial averaging."""
