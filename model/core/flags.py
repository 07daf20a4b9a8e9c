"""Things that deserve a warning, in a form that logic can recognise without reading the sentence."""

from dataclasses import dataclass
from enum import Enum, auto


class Cause(Enum):
    MECHANICS = auto()
    MOVED_TO_LIMIT = auto()  # a sample of an input lay outside its physical range
    NO_FAILURE_SAMPLED = auto()


@dataclass(frozen=True)
class Flag:
    clause: str
    cause: Cause = Cause.MECHANICS

    def warning(self, where: str, more: str = "") -> "FlagWarning":
        """`where` starts the sentence: "At the mean values". `more` is a further sentence."""
        return FlagWarning(f"{where} {self.clause}. {more}".rstrip(), self)


class FlagWarning(str):
    """A warning like any other, which remembers its flag."""

    flag: Flag

    def __new__(cls, sentence: str, flag: Flag) -> "FlagWarning":
        warning = super().__new__(cls, sentence)
        warning.flag = flag
        return warning

    def __getnewargs__(self) -> tuple[str, Flag]:  # type: ignore[override]  # so that it can be copied
        return str(self), self.flag


def flag_of(warning: str) -> Flag | None:
    return warning.flag if isinstance(warning, FlagWarning) else None


def cause_of(warning: str) -> Cause | None:
    return warning.flag.cause if isinstance(warning, FlagWarning) else None
