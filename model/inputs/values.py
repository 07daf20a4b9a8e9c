"""The numbers that a slope's inputs have in one evaluation."""

from collections.abc import Mapping
from dataclasses import dataclass

from model.core.arrays import Real


@dataclass(frozen=True)
class Values:
    """The inputs' numbers or arrays by path, seen from one section of the slope."""

    by_path: Mapping[str, Real]
    prefix: str = "slope"

    def __getitem__(self, key: str) -> Real:
        return self.by_path[f"{self.prefix}.{key}"]

    def __contains__(self, key: str) -> bool:
        return f"{self.prefix}.{key}" in self.by_path

    def get(self, key: str, default: Real) -> Real:
        return self.by_path.get(f"{self.prefix}.{key}", default)

    def replaced(self, by_path: Mapping[str, Real]) -> "Values":
        return Values({**self.by_path, **by_path}, self.prefix)

    def under(self, key: str) -> "Values":
        return Values(self.by_path, f"{self.prefix}.{key}")
