"""The hand calculation of F at the mean values."""
