"""How any figure is described, drawn and exported, on screen and in the report alike."""
