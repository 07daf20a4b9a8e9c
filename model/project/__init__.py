"""The project: its schema, its file and its units."""
