"""The questions in the window: the bar under the verdict, their page, and the ways to settle one."""
