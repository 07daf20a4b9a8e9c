"""Block toppling by hand, after Goodman and Bray."""

import math
from collections.abc import Callable
from functools import partial

from model.inputs.units import Quantity as Q
from model.inputs.worksheet import Amount, Worksheet
from model.mechanisms.toppling.inputs import TopplingSlope
from model.mechanisms.toppling.march import MOST_LOCKING
from model.mechanisms.toppling.solution import TopplingSolution

# The two trial values lie this share below and above F.
_BRACKET = 8e-5
# A step of the sheet, which is either printed or only carried into a table.
Work = Callable[[str, str, str, Q], Amount]
Sizes = dict[str, float]


def work_toppling(sheet: Worksheet, slope: TopplingSlope, solution: TopplingSolution) -> None:
    fs = float(solution.limit)
    if not solution.has_columns:
        sheet.say("There are too many columns to analyse.")
        return
    shown = _worked_column(solution)
    columns = _columns(sheet, slope, solution, shown)
    _actions(sheet, slope)
    if solution.mode_name == "lifted":
        sheet.say(
            "Water, the earthquake or a support raises a column, so that nothing presses it onto its base: F = 0."
        )
    elif 0 < fs < math.inf:
        _bracket(sheet, slope, columns, shown, fs)
    else:
        sheet.heading("Thrusts at full strength" if fs == 0 else "Thrusts with no strength")
        sheet.given("F_t", 1.0 if fs == 0 else math.inf, Q.RATIO)
        _, rows = _march(sheet, slope, columns, shown)
        sheet.tabulate("", ("Column", *_march_headers(sheet, "")), [(n, *row) for n, row in rows.items()])
        sheet.say(
            "A column with nothing to lean on gives way, and does so with a hundred times the strength too: F = 0."
            if fs == 0
            else "No column gives way even with no strength, so the slope is held and has no factor of safety."
        )


def _worked_column(solution: TopplingSolution) -> int:
    """The number of the one whose steps are printed: that with the greatest thrust on it."""
    columns = list(enumerate(solution.columns(), start=1))
    return max(columns, key=lambda numbered: (not numbered[1].stands_alone, numbered[1].thrust, numbered[1].height))[0]


def _quietly(sheet: Worksheet, meaning: str, name: str, formula: str, quantity: Q) -> Amount:
    return sheet.carry(name, formula, quantity)


def _columns(sheet: Worksheet, slope: TopplingSlope, solution: TopplingSolution, shown: int) -> list[Sizes]:
    layout, sheet_angles = solution.layout, {"ψ_f - ψ_p": "a_1", "ψ_p - ψ_s": "a_2", "ψ_b - ψ_p": "b"}
    sheet.heading("The columns")
    sheet.say("For each unit of run along the slope. Columns are numbered from 1 at the toe.")
    sheet.step("Dip of each column's base", "ψ_p", "90 - ψ_d", Q.ANGLE)
    meanings = ("Rise of the face in a column", "Fall of the top in a column", "Step of the base")
    # At a right angle the tangent has no value.
    angles = [f"min({angle}, 89.9999)" if sheet.value_of(angle) > 89.9999 else angle for angle in sheet_angles]
    for meaning, angle, name in zip(meanings, angles, sheet_angles.values(), strict=True):
        sheet.step(meaning, name, f"Δx * tan({angle})", Q.LENGTH)
    sheet.step("Columns from toe to crest", "n_c", f"H * cos({angles[0]}) / (Δx * sin(ψ_f))")
    if slope.rounds_its_crest and layout.crest >= 1:
        sheet.given("n_c", layout.crest, Q.RATIO)
        sheet.say(f"That is rounded to {sheet.stated('n_c')}.")
    count = int(layout.count)
    ending = "they are cut off there" if layout.open_ended else "the next would have no height"
    sheet.say(f"There are {count:,} columns: {ending}. Column {shown} is worked here, and the table gives them all.")
    columns: list[Sizes] = []
    for number in range(1, count + 1):
        work = sheet.step if number == shown else partial(_quietly, sheet)
        wetted = "" if not slope.water else "y" if number == count and not layout.is_rounded else "max(M, 0)"
        columns.append(_sizes(sheet, work, number, columns[-1] if columns else None, wetted))
    if slope.water and not layout.is_rounded:
        sheet.say("The last column has rock behind it, so the water there stands at that share of its whole height.")
    headers = [sheet.heading_of(name) for name in columns[0]]
    rows = [(number, *sizes.values()) for number, sizes in enumerate(columns, start=1)]
    sheet.tabulate("", ("Column", *headers), rows[::-1])
    return columns


def _sizes(sheet: Worksheet, work: Work, number: int, lower: Sizes | None, wetted: str) -> Sizes:
    """The symbols of a column's sizes.

    `wetted` is the length of the joint behind it that water can fill, and empty on a dry slope.
    """

    def top(n: str) -> str:
        return f"a_1 * min({n}, n_c) - a_2 * max({n} - n_c, 0)"

    sheet.given("n", number, Q.RATIO)
    work("Level of its top", "t", top("n"), Q.LENGTH)
    work("Its height", "y", "t - n * b", Q.LENGTH)
    work("The column above bears at", "M", f"min(t, {top('(n + 1)')}) - n * b", Q.LENGTH)
    work("It bears on the one below at", "L", f"min(t, {top('(n - 1)')}) - n * b", Q.LENGTH)
    work("Its weight", "W", "γ * y * Δx", Q.LINE_FORCE)
    if wetted:
        sheet.restore({"y_w": lower["y_w"]} if lower else {})
        in_front = "max(y_w - b, 0)" if sheet["b"] >= 0 else "y_w - r_w * b"
        work("Water in front, from the lower column's", "z_w", in_front if lower else "0", Q.LENGTH)
        work("Water behind", "y_w", f"r_w * {wetted}", Q.LENGTH)
    return {name: sheet[name] for name in ("y", "M", "L", "W", *(("y_w", "z_w") if wetted else ()))}


def _actions(sheet: Worksheet, slope: TopplingSlope) -> None:
    sheet.heading("Actions")
    down = "(1 + k_v) * " if sheet["k_v"] else ""
    along, into = f"{down}sin(ψ_p)", f"{down}cos(ψ_p)"
    if sheet["k_h"]:
        along, into = f"{along} + k_h * cos(ψ_p)", f"{into} - k_h * sin(ψ_p)"
    sheet.step("Share of the weight down the base", "w_x", along)
    sheet.step("Share of the weight into the base", "w_y", into)
    if slope.water:
        sheet.step("Rise of pressure down a joint", "g", "γ_w * cos(ψ_p)", Q.UNIT_WEIGHT)
    for meaning, name, part in (("up", "T_x", "cos"), ("into", "T_y", "sin")) if slope.supports else ():
        terms = (f"T_{number} * {part}(ψ_p + θ_T{number})" for number in range(1, len(slope.supports) + 1))
        sheet.step(f"Support {meaning} the base", name, " + ".join(terms), Q.LINE_FORCE)


def _march_headers(sheet: Worksheet, trial: str) -> list[str]:
    return [sheet.heading_of(name, trial) for name in ("P", "slip", "turn")]


def _bracket(sheet: Worksheet, slope: TopplingSlope, columns: list[Sizes], shown: int, fs: float) -> None:
    sheet.heading("Thrusts, column by column")
    sheet.say(
        "F is found by trial. Every strength is divided by a trial value, and the thrust P is carried down from the "
        "top. The toe column, and any with L ≤ 0, has nothing to lean on, and gives way if its slip or its turn is "
        "positive. The slope stands at trial a, and gives way at trial b. The steps are those of trial b, whose "
        "value is Ft."
    )
    marches = {}
    for trial, share in (("a", -_BRACKET), ("b", _BRACKET)):
        sheet.given(f"F_{trial}", fs * (1 + share), Q.RATIO)
        sheet.given("F_t", sheet[f"F_{trial}"], Q.RATIO)
        excess, marches[trial] = _march(sheet, slope, columns, shown if trial == "b" else None)
        sheet.carry(f"e_{trial}", repr(float(excess)), Q.LINE_FORCE)
    sheet.tabulate(
        f"Trial a has F = {sheet.stated('F_a')}, and trial b has F = {sheet.stated('F_b')}.",
        ("Column", *_march_headers(sheet, ", a"), *_march_headers(sheet, ", b")),
        [(number, *row, *marches["b"][number]) for number, row in marches["a"].items()],
    )
    sheet.say(
        "Among the columns with nothing to lean on, the greatest slip or turn/y, called e, is "
        f"{sheet.stated('e_a')} at trial a, and {sheet.stated('e_b')} at trial b."
    )
    sheet.factor_of_safety("F_a + (F_b - F_a) * e_a / (e_a - e_b)")


def _march(
    sheet: Worksheet, slope: TopplingSlope, columns: list[Sizes], shown: int | None
) -> tuple[float, dict[int, tuple[float, ...]]]:
    """The most by which a free column gives way; and from the top down, each column's P, slip and turn."""
    quietly = partial(_quietly, sheet)
    work: Work = sheet.step if shown else quietly
    work("Friction on the base", "μ_p", "tan(φ_p) / F_t", Q.RATIO)
    work("Friction on the sides", "μ_d", "tan(φ_d) / F_t", Q.RATIO)
    work("Share of a thrust that friction leaves", "k", f"1 - min(μ_p * μ_d, {MOST_LOCKING})", Q.RATIO)
    slip, turn = "k * P + W * w_x", "P * (M - μ_d * Δx) + W * (w_x * y - w_y * Δx) / 2"
    if sheet["c"]:
        slip += " - c * Δx / F_t"
    if slope.water:
        slip += " + g * (y_w**2 - z_w**2) / 2 - μ_p * (W * w_y - g * (y_w + z_w) * Δx / 2)"
        turn += " + g * (y_w**3 - z_w**3 + Δx**2 * (z_w + 2 * y_w)) / 6"
    else:
        slip += " - μ_p * W * w_y"
    sheet.given("P", 0.0, Q.LINE_FORCE)
    excess, rows = -math.inf, dict[int, tuple[float, ...]]()
    for number, sizes in reversed(list(enumerate(columns, start=1))):
        sheet.restore(sizes)
        work = sheet.step if shown and number in (shown, 1) else quietly
        name, is_held = "The toe column" if number == 1 else f"Column {number}", number == 1 and slope.supports
        rows[number] = (
            sheet["P"],
            work(f"{name}: slip", "slip", f"{slip} - T_x - μ_p * T_y" if is_held else slip, Q.LINE_FORCE),
            work(f"{name}: turn", "turn", f"{turn} - T_x * y" if is_held else turn, Q.LINE_MOMENT),
        )
        if number == 1 or sizes["L"] <= 1e-9 * sheet["Δx"]:
            excess = max(excess, sheet.value_of("max(slip, turn / y)"))
            sheet.given("P", 0.0, Q.LINE_FORCE)
        else:
            work(f"{name}: thrust on the next", "P", "max(slip / k, turn / L, 0)", Q.LINE_FORCE)
    return excess, rows
