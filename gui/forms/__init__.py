"""The form in which the slope is typed."""
