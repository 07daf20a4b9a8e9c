"""Reads and writes files so that a failure loses nothing."""
