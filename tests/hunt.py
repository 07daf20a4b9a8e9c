"""Tries every law on many slopes: python -m tests.hunt."""

import argparse

from tests.columns import hostile_columns, random_columns
from tests.hostile import hostile_plane, hostile_wedge
from tests.laws import LAWS
from tests.slopes import bolted_plane, bolted_wedge, random_plane, random_wedge, real_plane, real_wedge

MAKERS = {
    "plane": (random_plane, hostile_plane, real_plane, bolted_plane),
    "wedge": (random_wedge, hostile_wedge, real_wedge, bolted_wedge),
    "toppling": (random_columns, hostile_columns),
}


def breaches(name, seeds):
    kinds, law = LAWS[name]
    return [
        f"{make.__name__}({seed}): {fault}"
        for kind in kinds
        for make in MAKERS[kind]
        for seed in seeds
        if (fault := law(make(seed), seed))
    ]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("laws", nargs="*", default=list(LAWS))
    parser.add_argument("--slopes", type=int, default=1000, help="of each kind")
    parser.add_argument("--first-seed", type=int, default=0)
    options = parser.parse_args()
    for name in options.laws:
        found = breaches(name, range(options.first_seed, options.first_seed + options.slopes))
        tried = options.slopes * sum(len(MAKERS[kind]) for kind in LAWS[name][0])
        print(f"{name}: {len(found)} of {tried} slopes", *found[:20], sep="\n  ", flush=True)
