"""The project as a whole: its case, and what describes and documents it."""

import hashlib
import json
from typing import Any, Literal, Self

from pydantic import Field

from model.inputs.declaration import Section
from model.project.case import Case
from model.project.data import FieldData
from model.project.report import ReportSettings
from model.project.settings import Info

FORMAT_VERSION = 2


class _Header(Section):
    """The keys that a file starts with."""

    format: Literal["footwall"]
    version: Literal[1, 2]
    info: Info = Field(default_factory=Info)


class Project(Case, _Header):
    """An immutable project. Change one with `model.edit`."""

    report: ReportSettings = Field(default_factory=ReportSettings)
    data: FieldData = Field(default_factory=FieldData)

    @classmethod
    def validated(cls, data: dict[str, Any]) -> Self:
        """It takes the oldest format that holds it, so that older releases open whatever they can."""
        project = super().validated(data)
        version = max(project.slope.oldest_format(), project.design.oldest_format())
        return project if project.version == version else project.model_copy(update={"version": version})


def fingerprint(project: Project) -> str:
    """A short digest of every input that can change a result."""
    inputs = project.model_dump(mode="json", exclude={"info", "display", "report"}, exclude_defaults=True)
    return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()[:12]
