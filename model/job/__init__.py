"""A project of many cases: editing them, and the verdict and the design that cover them all."""
