"""Sections of the project that describe it and say how to analyse and show it."""

from typing import Annotated

from pydantic import Field, Strict

from model.inputs.declaration import Section, Whole
from model.inputs.units import System

LEAST_SAMPLES = 100
MOST_SAMPLES = 2_000_000_000
MOST_SEED = 2**32 - 1
USUAL_PRECISION = 0.05

Line = Annotated[str, Field(max_length=500)]

INFO_LABELS = {
    "title": "Title",
    "project": "Project",
    "job_number": "Job number",
    "revision": "Revision",
    "author": "Author",
    "checker": "Checker",
    "notes": "Notes",
}


class Info(Section):
    title: Line = ""
    project: Line | None = None
    job_number: Line | None = None
    revision: Line | None = None
    author: Line | None = None
    checker: Line | None = None
    notes: Annotated[str, Field(max_length=20_000)] | None = None

    def oldest_format(self) -> int:
        return 1 if self.job_number is None and self.revision is None else 2


class AnalysisSettings(Section):
    method: Line = "auto"  # what Run does: a reliability method, or "all"
    samples: Annotated[Whole, Field(ge=LEAST_SAMPLES, le=MOST_SAMPLES)] = 1_000_000
    seed: Annotated[Whole, Field(ge=0, le=MOST_SEED)] = 1
    # The automatic choice stops when the 95% interval is within this share of Pf.
    precision: Annotated[float, Strict(), Field(ge=0.001, le=0.5)] | None = None

    @property
    def aimed_precision(self) -> float:
        """Where none is asked for, the automatic choice aims at this only while it is cheap or could matter."""
        return self.precision or USUAL_PRECISION


class Display(Section):
    units: System = "si"
