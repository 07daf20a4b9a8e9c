"""One case's stability: its limit state, F at the means, and the same joints at other heights."""
