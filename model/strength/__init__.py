"""The shear strength of a joint: a file for each criterion, with its inputs, its envelope and its worksheet."""
