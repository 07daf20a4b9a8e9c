"""The blocks that a survey's sets can make: each set and each pair, by each mechanism, in the slope at hand."""

import itertools
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from model.core.errors import InputError, ProjectError
from model.core.findings import Finding, caution, note
from model.core.vectors import normal_of
from model.face.rock import rock_findings, rocks_of
from model.fielddata.applying import with_joints
from model.fielddata.poles import joints_of
from model.fielddata.screening import criteria_of, sets_text
from model.fielddata.sets import joint_sets
from model.inputs.listing import slope_inputs
from model.mechanisms.kinematics import JointInputs, Joints, JointSet, ScreeningCriteria, TrialFace
from model.mechanisms.registry import MECHANISMS
from model.project.editing import edit
from model.project.schema import Project
from model.stability.problem import SlopeProblem
from model.templates.projects import Switch, switched

_NOT_AVERAGED = note(
    "face-not-averaged", "The face's blocks do not average their strength. Add that to the cases you make."
)
_FIXED_FRICTION = caution(
    "face-fixed-friction",
    "{subject} takes the slope's strength as one fixed friction angle.",
    "Give the sets their own.",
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


def block_name(kind: str, set_numbers: Sequence[int]) -> str:
    return f"{kind.capitalize()}, {sets_text(set_numbers)}"


@dataclass(frozen=True, eq=False)
class Block:
    kind: str
    sets: tuple[JointSet, ...]
    # The face and the sets' rock. Its joints point nowhere in particular.
    slope: Project
    missing: str  # why its F cannot be found, if it cannot

    @property
    def set_numbers(self) -> tuple[int, ...]:
        return tuple(joint_set.number for joint_set in self.sets)

    @property
    def name(self) -> str:
        return block_name(self.kind, self.set_numbers)

    def is_free(self, criteria: ScreeningCriteria) -> bool:
        """Whether its sets' mean planes can make a block in the face."""
        face = TrialFace(criteria.face_dip, criteria.face_direction, criteria.lateral_limit)
        normals = [normal_of(joint_set.dip, joint_set.dip_direction) for joint_set in self.sets]
        return bool(MECHANISMS[self.kind].survey.on_face(SlopeProblem(self.slope).means, normals, face)[0])

    def placed(self, criteria: ScreeningCriteria, taken: Collection[str] = ()) -> tuple[Project, JointInputs]:
        """The block as a case, with its sets' joints. Raises InputError where they make none."""
        if self.missing:
            raise InputError(self.missing)
        joints = MECHANISMS[self.kind].survey.joint_inputs(self.sets, criteria)
        return with_joints(self.slope, joints, taken), joints


@dataclass(frozen=True, eq=False)
class Face:
    """The slope of one case, with all that its survey could do to it."""

    project: Project
    criteria: ScreeningCriteria
    joints: Joints
    sets: Sequence[JointSet]
    blocks: Sequence[Block]
    findings: tuple[Finding, ...]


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
    rocks, variables, weakest = rocks_of(project, with_poles)
    bare = edit(project, {"data": None, "variables": project.variables | variables})
    blocks, findings = [], list(rock_findings(project, with_poles, variables))
    if averaging:
        findings.append(_NOT_AVERAGED.finding())
    for kind, mechanism in MECHANISMS.items():
        slope = (switch := switched(bare, kind, criteria.face_direction)).project
        if kind == project.slope.kind:
            slope = edit(slope, mechanism.survey.own_water(project.slope))
            findings += _losses(switch, slope)
        for chosen in itertools.combinations(with_poles, mechanism.survey.set_count):
            try:
                rock_values = mechanism.survey.rock_inputs([rocks[joint_set.number] for joint_set in chosen], weakest)
                blocks.append(Block(kind, chosen, edit(slope, rock_values), ""))
            except InputError as error:
                blocks.append(
                    Block(kind, chosen, slope, error.reason if isinstance(error, ProjectError) else str(error))
                )
        if problem.has_random_friction and not SlopeProblem(slope).has_random_friction:
            findings.append(_FIXED_FRICTION.finding(mechanism.name))
    return Face(project, criteria, joints, sets, blocks, tuple(findings))


def _losses(switch: Switch, kept: Project) -> Iterator[Finding]:
    """What the case has, and the blocks have not. `kept` is its slope as blocks of its own kind have it."""
    if lost := [lost for lost in switch.lost if not getattr(kept.slope, lost, None)]:
        yield _PARTS_LEFT_OUT.finding(parts=", ".join(lost))
    if kept.slope.water != switch.project.slope.water:
        yield _MILDER_WATER.finding(kind=SlopeProblem(kept).mechanism.noun)
