"""Reliability methods, a file each. They see only a vectorised limit state."""
