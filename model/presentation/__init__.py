"""Results as tables and sentences, for the window, the report, the terminal and exports alike. No Qt."""
