"""The views of block toppling."""
