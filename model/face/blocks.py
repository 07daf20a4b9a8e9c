"""The blocks that a survey's sets can make: each set and each pair, by each mechanism, in the slope at hand."""

import itertools
import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from model.core.errors import InputError, ProjectError
from model.core.findings import Finding, caution, note
from model.core.samples import samples_of
from model.core.vectors import Vector
from model.face.rock import least_friction, rock_findings, rocks_of
from model.fielddata.applying import with_joints
from model.fielddata.poles import joints_of
from model.fielddata.screening import criteria_of, sets_text
from model.fielddata.sets import joint_sets, one_joint, stray_joints
from model.inputs.listing import slope_inputs
from model.mechanisms.kinematics import NO_SET, JointInputs, JointSet, Rock, ScreeningCriteria, SurveyUse, TrialFace
from model.mechanisms.registry import MECHANISMS
from model.project.data import FaceSettings
from model.project.editing import edit
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.templates.projects import Switch, switched

# A mean plane within this many degrees of the lateral limit has many joints that are free to move.
NEARLY_FREE = 10.0
_MOST_STRAYS_TRIED = 5000
_NOT_AVERAGED = note(
    "face-not-averaged", "The face's blocks do not average their strength. Add that to the cases you make."
)
_FIXED_FRICTION = caution(
    "face-fixed-friction",
    "{subject} takes the slope's strength as one fixed friction angle.",
    "Give each set a strength.",
)
_PARTS_LEFT_OUT = caution(
    "face-leaves-out",
    "The face's blocks leave out these parts of the case: {parts}.",
    "Add them to the cases you make.",
)
_MILDER_WATER = caution(
    "face-milder-water",
    "Only a {kind} can have this case's model of water. The other blocks have joints that are wet and drain freely, "
    "which may be milder.",
    "Set the water in the cases you make.",
)
_COUNTED_AS_FAILED = caution(
    "face-block-has-no-f",
    "A block that has no F counts as failed wherever it is free to move. {causes}.",
    "Give what is missing.",
)
_NO_LENGTH = caution(
    "face-no-length",
    "These probabilities are for one joint of each set. A real cut has many, and is far more likely to lose a block.",
    "Give the length of the cut.",
)
_NO_SPACING = caution(
    "face-no-spacing",
    "The spacing is not known for {sets}, so the cut counts as failed wherever one of those joints can fail.",
    "Give the spacing.",
)


def mean_height(project: Project) -> float:
    """The height in m that every block of the face has, at the means."""
    problem = SlopeProblem(project)
    return problem.mechanism.basics_of(project.slope, problem.means).mean_height


def block_name(kind: str, set_numbers: Sequence[int]) -> str:
    return f"{kind.capitalize()}, {sets_text(set_numbers)}"


@dataclass(frozen=True, eq=False)
class Block:
    kind: str
    sets: tuple[JointSet, ...]
    rocks: tuple[Rock, ...]
    # The face and the sets' rock. Its joints point nowhere in particular.
    slope: Project
    missing: str  # why its F cannot be found, if it cannot

    @property
    def set_numbers(self) -> tuple[int, ...]:
        return tuple(joint_set.number for joint_set in self.sets)

    @property
    def name(self) -> str:
        return block_name(self.kind, self.set_numbers)

    @property
    def is_counted(self) -> bool:
        """Whether a cut has a number of such blocks. Columns fail as a whole."""
        return MECHANISMS[self.kind].survey.sizing is not None and not self.missing

    def is_free(self, criteria: ScreeningCriteria) -> bool:
        """Whether its sets' mean planes can make a block in the face."""
        face = TrialFace(criteria.face_dip, criteria.face_direction, criteria.lateral_limit)
        normals = [Vector(*joint_set.mean_normal) for joint_set in self._typical_sets(criteria)]
        return bool(MECHANISMS[self.kind].survey.on_face(SlopeProblem(self.slope).means, normals, face)[0])

    def placed(self, criteria: ScreeningCriteria, taken: Collection[str] = ()) -> tuple[Project, JointInputs]:
        """The block as a case, with its sets' joints. Raises InputError where they make none."""
        if self.missing:
            raise InputError(self.missing)
        joints = MECHANISMS[self.kind].survey.joint_inputs(self._typical_sets(criteria), criteria)
        return with_joints(self.slope, joints, taken), joints

    @np.errstate(all="ignore")
    def _typical_sets(self, criteria: ScreeningCriteria) -> Sequence[JointSet]:
        """Its sets. Joints in no set have no mean plane, so the one that gives the least F stands for them."""
        if NO_SET not in self.set_numbers:
            return self.sets
        choices = [joints.normals if joints.number == NO_SET else joints.mean_normal[None] for joints in self.sets]
        shape = [len(normals) for normals in choices]
        tried = np.linspace(0, math.prod(shape) - 1, min(math.prod(shape), _MOST_STRAYS_TRIED)).round().astype(int)
        trials = [normals[rows] for normals, rows in zip(choices, np.unravel_index(tried, shape), strict=True)]
        problem = SlopeProblem(self.slope)
        face = TrialFace(
            criteria.face_dip, criteria.face_direction, criteria.lateral_limit, knows_the_rock=True, has_strays=True
        )
        is_free, placed = problem.mechanism.survey.on_face(problem.means, [Vector(*rows.T) for rows in trials], face)
        worst = 0
        if len(free := np.flatnonzero(np.broadcast_to(is_free, tried.shape))):
            worst = free[np.argmin(problem.solve(overrides=samples_of(placed, tried.shape, free)).fs)]
        return [
            one_joint(normals[worst]) if joints.number == NO_SET else joints
            for joints, normals in zip(self.sets, trials, strict=True)
        ]


@dataclass(frozen=True, eq=False)
class Face:
    """The slope of one case, with all that its survey could do to it."""

    project: Project
    criteria: ScreeningCriteria
    sets: Sequence[JointSet]
    blocks: Sequence[Block]
    findings: tuple[Finding, ...]

    @property
    def settings(self) -> FaceSettings:
        return self.project.data.face or FaceSettings()

    @property
    def height(self) -> float:
        return mean_height(self.project)

    def unspaced_sets(self) -> list[int]:
        """The numbers of the sets whose spacing is not known."""
        rocks = {
            number: rock for block in self.blocks for number, rock in zip(block.set_numbers, block.rocks, strict=True)
        }
        return [number for number, rock in rocks.items() if rock.spacing is None and number != NO_SET]

    def missing_findings(self) -> Iterator[Finding]:
        """What is counted as failed because an input is missing."""
        if causes := dict.fromkeys(
            f"{block.kind.capitalize()}: {block.missing}" for block in self.blocks if block.missing
        ):
            yield _COUNTED_AS_FAILED.finding(causes="; ".join(causes))

    def cut_findings(self) -> Iterator[Finding]:
        """What keeps the blocks along the cut from being counted."""
        if self.settings.length is None:
            yield _NO_LENGTH.finding()
        elif unspaced := self.unspaced_sets():
            yield _NO_SPACING.finding(sets=sets_text(unspaced))


def face_of(project: Project) -> Face:
    """Every block that the project's survey can make.

    `project` has one case. Raises InputError where its data do not suffice.
    """
    averaging = [path for path, entry in slope_inputs(project.slope).items() if entry.spec.role == "averaging"]
    project = edit(project, dict.fromkeys(averaging)) if averaging else project
    data, problem = project.data, SlopeProblem(project)
    if data.survey is None:
        raise InputError("the project has no joint survey")
    if (criteria := criteria_of(project)) is None:
        raise InputError("give the face's dip direction first, to show how the joints lie to the face")
    joints = joints_of(data.survey)
    sets = joint_sets(joints, data.sets)
    if not (with_poles := [joint_set for joint_set in sets if joint_set.n]):
        raise InputError("the survey has no set with any poles, so there is nothing to analyse")
    strays = stray_joints(joints, data.sets)
    rocks, variables = rocks_of(project, with_poles, strays)
    bare = edit(project, {"data": None, "variables": project.variables | variables})
    blocks, findings = list[Block](), list(rock_findings(project, rocks, variables))
    if averaging:
        findings.append(_NOT_AVERAGED.finding())
    for kind, mechanism in MECHANISMS.items():
        slope = (switch := switched(bare, kind, criteria.face_direction)).project
        if kind == project.slope.kind:
            slope = edit(slope, mechanism.survey.own_water(project.slope))
        of_kind = [_block(slope, chosen, rocks) for chosen in _combinations(mechanism.survey, with_poles, strays)]
        blocks += of_kind
        if kind == project.slope.kind:
            findings += _losses(switch, slope, of_kind)
        if problem.has_random_friction and not SlopeProblem(slope).has_random_friction:
            findings.append(_FIXED_FRICTION.finding(mechanism.name))
    return Face(project, criteria, sets, blocks, tuple(findings))


def _combinations(use: SurveyUse, sets: Sequence[JointSet], strays: JointSet | None) -> Iterator[tuple[JointSet, ...]]:
    """The sets of each block. Joints in no set point every way, so two of them can make a block too."""
    for count in (use.set_count, 2) if use.also_from_pairs else (use.set_count,):
        yield from itertools.combinations([*sets, strays] if strays else sets, count)
        if count == 2 and strays and strays.n > 1:
            yield strays, strays


def _block(slope: Project, sets: tuple[JointSet, ...], rocks: Mapping[int, Rock]) -> Block:
    kind, own_rocks = slope.slope.kind, tuple(rocks[joint_set.number] for joint_set in sets)
    try:
        slope = edit(slope, MECHANISMS[kind].survey.rock_inputs(own_rocks, least_friction(rocks)))
    except InputError as error:
        return Block(kind, sets, own_rocks, slope, error.reason if isinstance(error, ProjectError) else str(error))
    return Block(kind, sets, own_rocks, slope, "")


def _losses(switch: Switch, kept: Project, blocks: Sequence[Block]) -> Iterator[Finding]:
    """What the case has, and the blocks have not. `kept` is its slope as blocks of its own kind have it."""
    slopes = [kept.slope, *(block.slope.slope for block in blocks)]
    if lost := [lost for lost in switch.lost if not any(getattr(slope, lost, None) for slope in slopes)]:
        yield _PARTS_LEFT_OUT.finding(parts=", ".join(lost))
    if kept.slope.water != switch.project.slope.water:
        yield _MILDER_WATER.finding(kind=SlopeProblem(kept).mechanism.noun)
