"""What every input is declared with, and how a slope's inputs are listed, grouped and given values."""
