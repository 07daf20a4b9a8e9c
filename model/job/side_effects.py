"""Notes on what an edit to one case has done to the others."""

import re
from collections.abc import Iterator

from model.fielddata.screening import sets_text
from model.inputs.listing import is_within
from model.project.past import as_it_stood
from model.project.schema import Project


def side_effects_note(before: Project, after: Project, edited: str) -> str:
    """What an edit to one case has done to the others that the user would not expect."""
    notes = [
        *_kept_parts(before, after, edited),
        *_rewritten_records(before, after, edited),
        *_lost_rock(before, after),
    ]
    if after.resolution().tree.parents.get(edited):
        outside = after.resolution().tree.outside(edited)
        pairs = [set(pair.between) for pair in set(before.correlations) ^ set(after.correlations)]
        if any(pair <= after.resolution().used_variables(name) for name in outside for pair in pairs):
            notes.append("Correlations belong to the whole project, so this one has changed in the other cases too.")
    return " ".join(notes)


def _rewritten_records(before: Project, after: Project, edited: str) -> Iterator[str]:
    """A survived block has no parent to differ from, so an edit to it, or to a variable that it shares, changes it."""
    tree = after.resolution().tree
    for name in (name for name in tree.blocks if name in tree.stood and name in before.resolution().cases):
        old, new = before.case(name), after.case(name)
        if (name != edited or tree.children(name)) and as_it_stood(old, new, old.variables) != new:
            yield (
                f"“{name}” is marked as survived, so this edit changes the record of survival too. If the slope has "
                "changed since, undo it, and describe the earlier slope in a separate situation."
            )


def _lost_rock(before: Project, after: Project) -> Iterator[str]:
    """New sets, from another survey or another search, may not take over what was given for the old ones."""
    old, new = before.data.sets, after.data.sets
    if not new or [joint_set.dip for joint_set in old] == [joint_set.dip for joint_set in new]:
        return
    kept = {(joint_set.strength, joint_set.spacing) for joint_set in new}
    if lost := [
        count
        for count, joint_set in enumerate(old, 1)
        if (joint_set.strength, joint_set.spacing) not in {*kept, (None, None)}
    ]:
        yield f"The strength or spacing that was given for {sets_text(lost)} has gone with it. Undo brings it back."


def _kept_parts(before: Project, after: Project, edited: str) -> list[str]:
    """Names the cases that have stopped following a part of the slope or a distribution, which an edit has replaced."""
    old, new = before.resolution().tree, after.resolution().tree
    notes = []
    for name in (name for name in new.entries if name != edited and name in old.entries):
        for path in new.changes(name).keys() - old.changes(name).keys():
            if any(is_within(earlier, path) for earlier in old.changes(name)):
                section, _, key = path.partition(".")
                part = (
                    f"distribution of {key}"
                    if section == "variables"
                    else re.sub(r"(?<=[a-z])(?=\d)|_", " ", key.rpartition(".")[2])
                )
                notes.append(
                    f"“{name}” had changed the {part}, so it keeps its previous values there and no longer inherits "
                    "them."
                )
    return notes


def other_blocks_reached(before: Project, after: Project, edited: str) -> list[str]:
    """The other blocks that an edit has changed through a variable that they share."""
    resolution = after.resolution()
    return [
        block
        for block in resolution.tree.blocks
        if block != resolution.tree.block_of(edited)
        and any(
            before.case(block).variables.get(variable) != after.case(block).variables[variable]
            for variable in resolution.used_variables(block)
        )
    ]


def other_blocks_note(before: Project, after: Project, edited: str) -> str:
    reached = [f"“{block}”" for block in other_blocks_reached(before, after, edited)]
    return f"This has changed {', '.join(reached)} too, through a shared variable." if reached else ""
