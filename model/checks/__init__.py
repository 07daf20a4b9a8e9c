"""The partial-factor checks of the design codes, and the presets of the acceptance criteria."""
