"""Every block that the sets of a survey can make in a face: their ranking, and the steepest face."""
