"""Footwall's model, usable from a script without Qt. The names below are its whole public API."""

from model.analysis import analyse
from model.core.errors import InputError, ProjectError
from model.core.version import __version__
from model.project.editing import edit
from model.project.schema import Project
from model.project.storage import load, loads, save

__all__ = ["InputError", "Project", "ProjectError", "__version__", "analyse", "edit", "load", "loads", "save"]
