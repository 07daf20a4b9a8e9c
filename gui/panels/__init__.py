"""The summary and the tabs of results."""
