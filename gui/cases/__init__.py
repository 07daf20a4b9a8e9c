"""A job's cases in the window: their tree, the commands on them, and what a situation changes."""
