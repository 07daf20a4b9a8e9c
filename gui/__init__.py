"""Views: they show results and emit edits."""
