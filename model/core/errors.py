"""Errors that the user can act on. Anything else is a fault in the program."""


class InputError(ValueError):
    """Bad input, with a message that is fit to show as it stands."""


class ProjectError(InputError):
    """A project that cannot be read, written or changed as asked.

    `field` is the dotted path of the offending key, or empty when the whole file is at fault.
    """

    def __init__(self, reason: str, field: str = "") -> None:
        super().__init__(f"{field}: {reason}" if field else reason)
        self.reason = reason
        self.field = field
