"""The field and laboratory data kept in the project."""

from model.project.declaration import Section


class FieldData(Section):
    pass
