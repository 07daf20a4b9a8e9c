"""Setting up, testing and packaging."""
