"""Block toppling, after Goodman and Bray."""
