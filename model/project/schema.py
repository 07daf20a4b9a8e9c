"""The project as a whole: its cases, and what describes and documents them."""

import hashlib
import json
import operator
import re
from typing import Any, Literal, Self, cast

from pydantic import Field, ValidationInfo, model_validator

from model.core.errors import ProjectError
from model.inputs.declaration import Section
from model.project.bolt_lists import BoltLists
from model.project.case import Case
from model.project.case_tree import FIRST_NAME, MOST_CASES, CaseEntry, CaseError, CaseTree
from model.project.data import FieldData
from model.project.report import ReportSettings
from model.project.resolving import Resolution, resolve, resolve_edit
from model.project.settings import Info
from model.project.survival import Stood

FORMAT_VERSION = 3
_RESOLVED_AFTERWARDS = object()


class _Header(Section):
    """The keys that a file starts with."""

    format: Literal["footwall"]
    version: Literal[1, 2, 3]
    info: Info = Field(default_factory=Info)


class Project(Case, _Header):
    """An immutable project. Change one with `model.edit`. Its own sections are its first case."""

    case_name: str | None = None
    stood: Stood = None
    cases: tuple[CaseEntry, ...] = Field(default=(), max_length=MOST_CASES - 1)
    bolt_design: BoltLists = Field(default_factory=BoltLists)
    report: ReportSettings = Field(default_factory=ReportSettings)
    data: FieldData = Field(default_factory=FieldData)

    @model_validator(mode="after")
    def _cases_hold(self, info: ValidationInfo) -> Self:
        if info.context is not _RESOLVED_AFTERWARDS:
            self.resolution()
        return self

    @classmethod
    def validated(cls, data: dict[str, Any], context: object = None) -> Self:
        try:
            project = super().validated(data, context)
        except ProjectError as error:
            raise _naming_the_case(error, data) from None
        return project if context is _RESOLVED_AFTERWARDS else project._in_oldest_format(project.resolution())

    def revised(self, data: dict[str, Any]) -> Self:
        project = self.validated(data, _RESOLVED_AFTERWARDS)
        return project._in_oldest_format(resolve_edit(project.alone(), project._tree(), self.resolution()))

    def resolution(self) -> Resolution:
        """The project's tree of cases, and each one resolved. It is worked out once."""
        sections, cached = self.__dict__.get("_resolution", ((), None))
        if cached is None or not all(map(operator.is_, sections, self._sections())):
            cached = resolve(self.alone(), self._tree())
            self.__dict__["_resolution"] = self._sections(), cached
        return cast(Resolution, cached)

    def case(self, name: str | None = None) -> Case:
        """The first, unless one is named."""
        if name is None:
            return self.alone()
        self.resolution().tree.require(name)
        return self.resolution().cases[name]

    def format_of_inputs(self, resolution: Resolution | None = None) -> int:
        """The oldest that holds all that can change a result."""
        cases = (resolution or self.resolution()).cases.values()
        if any(section.uses_format_3() for section in (*cases, *self.cases, self.data)):
            return 3
        with_cases = 2 if self.cases or self.stood or self.case_name is not None else 1
        return max(with_cases, *(section.oldest_format() for section in (self.slope, self.design, self.data)))

    def _sections(self) -> tuple[object, ...]:
        """All that the cases depend on. A copy with other sections must not keep this one's resolution."""
        return tuple(getattr(self, key) for key in (*Case.model_fields, "case_name", "stood", "cases"))

    def _tree(self) -> CaseTree:
        return CaseTree(FIRST_NAME if self.case_name is None else self.case_name, self.cases, self.stood)

    def _in_oldest_format(self, resolution: Resolution) -> Self:
        """Marks the project with the oldest format that holds it, so that older releases open whatever they can."""
        others = (self.info, self.bolt_design, self.report)
        version = max(
            self.format_of_inputs(resolution),
            *(3 if other.uses_format_3() else other.oldest_format() for other in others),
        )
        project = self.model_copy(update={"version": version, "cases": tuple(resolution.tree.entries.values())})
        project.__dict__["_resolution"] = project._sections(), resolution
        return project


def _naming_the_case(error: ProjectError, data: dict[str, Any]) -> ProjectError:
    if error.field == "cases" and isinstance(data["cases"], list | tuple):
        return ProjectError(f"a project holds at most {MOST_CASES} cases, the first included", "cases")
    place = re.match(r"cases\.(\d+)", error.field)
    if place is None or isinstance(error, CaseError):
        return error
    entry = data["cases"][int(place[1])]
    name = entry.get("name") if isinstance(entry, dict) else getattr(entry, "name", None)
    return CaseError(name, error.reason, error.field) if isinstance(name, str) and name.isprintable() else error


def fingerprint(project: Project) -> str:
    """A short digest of every input that can change a result."""
    inputs = project.model_dump(
        mode="json", exclude={"info", "display", "report", "bolt_design"}, exclude_defaults=True
    )
    # A job number can raise the file's format, and changes no result.
    inputs["version"] = project.format_of_inputs()
    return hashlib.sha256(json.dumps(inputs, sort_keys=True).encode()).hexdigest()[:12]
