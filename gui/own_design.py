"""The code, factor sets and criteria that a user keeps for their next project."""

from pydantic import ValidationError
from PySide6.QtCore import QSettings

from model.core.errors import InputError
from model.project.design import Design

_KEY = "own design"


def has_kept_design() -> bool:
    return QSettings().contains(_KEY)


def kept_design() -> Design | None:
    """Raises InputError if there is one that cannot be read."""
    if not has_kept_design():
        return None
    try:
        return Design.model_validate_json(str(QSettings().value(_KEY)))
    except ValidationError:
        raise InputError("the design settings that you kept cannot be read, and were not used") from None


def keep_design(design: Design) -> None:
    """A check is set aside for one project, and must count in the next."""
    QSettings().setValue(_KEY, design.model_dump_json(exclude_none=True, exclude={"not_counted"}))


def forget_design() -> None:
    QSettings().remove(_KEY)
