"""Starting points for a new project, another kind of slope, or a pattern of bolts."""
