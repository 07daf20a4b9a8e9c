"""What every layer uses: numbers, vectors, errors, progress and results."""
