"""The share of a slope's loads and supports that one block carries. They have no place of their own."""

from collections.abc import Iterator

from model.inputs.declaration import Input
from model.inputs.outline import Group, Listing
from model.inputs.units import Quantity
from model.inputs.worksheet import Worksheet

FORCE_SHARE_PATH = "slope.force_share"
FORCE_SHARE = Input(
    "Share of the forces",
    "s_F",
    Quantity.RATIO,
    0,
    1,
    "Share of each load and each support that acts on this block. Surcharges and bolts act where they stand.",
)


def force_share_groups(listing: Listing) -> Iterator[Group]:
    if rows := listing.under("force_share"):
        yield Group("Loads and supports on this block", tuple(rows), FORCE_SHARE_PATH)


def work_force_share(sheet: Worksheet, loads: int, supports: int, force: Quantity) -> None:
    """Replaces each load and each support by the block's share of it."""
    if "s_F" not in sheet or not loads + supports:
        return
    sheet.heading("Loads and supports on this block")
    for name, symbol, count in (("Load", "Q", loads), ("Support", "T", supports)):
        for number in range(1, count + 1):
            sheet.step(f"{name} {number}", f"{symbol}_{number}", f"s_F * {symbol}_{number}", force)
