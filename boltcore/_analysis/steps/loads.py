"""Worked steps from the load on the pattern to the load on the most tensile bolt."""

import numpy as np

from boltcore._base.sheet import Sheet

from ..analysis import Analysis

_RIGID = "Rigid plate on elastic bolts"


def load_steps(sheet: Sheet, analysis: Analysis) -> None:
    loading, point, count = analysis.loading, analysis.most_tensile, analysis.model.count
    row = loading.loads[point.case : point.case + 1]
    sheet.know(
        **dict(zip(("force_x", "force_y", "total_load", "moment_x", "moment_y", "moment_z"), row[0], strict=True))
    )
    share = "" if loading.per_bolt else " / count"
    tension, along_x, along_y = (name + share for name in ("total_load", "force_x", "force_y"))
    layout = None if loading.even else loading.layout(count)
    if layout:
        (xx, xy), (_, yy) = layout.second_moments
        x, y = np.round(layout.offsets[point.bolt], 9) + 0.0
        elastic, tilting = layout.bending(row)
        sheet.know(x=x, y=y, sum_xx=xx, sum_yy=yy, sum_xy=xy, polar=layout.polar)
        sheet.know(moment_x=elastic[0, 1], moment_y=-elastic[0, 0])
        if elastic.any() and layout.polar:
            tension += _bending(xx, yy, xy)
        if tilting.any():
            arms = layout.edge_arms
            sheet.know(tilting=abs(tilting[0]), edge_arm=abs(arms[point.bolt]), sum_ee=arms @ arms)
            tension += " + tilting * edge_arm / sum_ee"
        if row[0, 5] and layout.polar:
            along_x += " - moment_z * y / polar"
            along_y += " + moment_z * x / polar"
    source = "; ".join(filter(None, (_RIGID if layout else "Equal shares", analysis.place(point))))
    own = loading.shares(count, np.array([point.case]))[0][0, point.bolt if layout else 0]
    if np.isclose(own, point.demand.tension, rtol=1e-9, atol=1e-9):
        sheet.step("load_per_bolt", f"distribution * ({tension})", source)
    else:
        sheet.given("load_per_bolt", f"The reversed end of the load cycle; {source}")
    sheet.step("shear_per_bolt", f"distribution * sqrt(({along_x})**2 + ({along_y})**2)", source)


def _bending(xx: float, yy: float, xy: float) -> str:
    polar = xx + yy
    if xx * yy - xy**2 < 1e-10 * polar**2:
        return " + (moment_x * y - moment_y * x) / polar"
    if abs(xy) < 1e-9 * polar:
        return " + moment_x * y / sum_yy - moment_y * x / sum_xx"
    return (
        " + ((moment_x * sum_xx + moment_y * sum_xy) * y - (moment_y * sum_yy + moment_x * sum_xy) * x)"
        " / (sum_xx * sum_yy - sum_xy**2)"
    )
