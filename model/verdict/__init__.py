"""The judge: the only code that makes a verdict."""
