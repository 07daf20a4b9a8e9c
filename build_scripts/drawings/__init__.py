"""The manual's drawings of each geometry and sign convention, made from the program's own solved slopes."""
