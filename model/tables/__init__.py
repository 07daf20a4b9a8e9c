"""Results as tables of text, shared by the window, the report, the exports and the terminal."""
