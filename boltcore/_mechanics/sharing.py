"""How a load on the pattern is shared among its bolts."""

import numpy as np

from boltcore._base import Array, Sheet

from .pattern import Layout

_COMPONENTS = ("force_x", "force_y", "total_load", "moment_x", "moment_y", "moment_z")


def sharing_sheet(loads: Array, distribution: float, count: int | None, layout: Layout | None, tilts: bool) -> Sheet:
    """The equations for ``load_per_bolt``, ``shear_x``, ``shear_y`` and ``shear_per_bolt``, as (cases, bolts).

    ``loads`` are rows of (Fx, Fy, Fz, Mx, My, Mz) at the centroid, in N and N·mm. With no ``count`` each row is one
    bolt's own. With no ``layout`` all bolts are alike. ``tilts`` lets the plate turn about the layout's edge.
    """
    sheet = Sheet()
    sheet.section = "Forces"
    sheet.know(distribution=distribution, count=count, **dict(zip(_COMPONENTS, loads.T[:, :, None], strict=True)))
    tension, along_x, along_y = (f"{name} / count" if count else name for name in ("total_load", "force_x", "force_y"))
    weight, source = "distribution", "Equal shares"
    if layout:
        source = "Rigid plate on elastic bolts"
        sheet.know(x=layout.offsets[:, 0], y=layout.offsets[:, 1], polar=layout.polar, weight=layout.weights)
        tension += _bending(sheet, loads, layout, tilts)
        if loads[:, 5].any() and layout.polar:
            along_x += " - moment_z * (y / polar)"
            along_y += " + moment_z * (x / polar)"
        if np.ptp(layout.weights):
            weight, source = "distribution * weight", f"{source}, each weighted by its stress area"
    sheet.define("load_per_bolt", f"{weight} * ({tension})", source)
    sheet.define("shear_x", f"{weight} * ({along_x})", "")
    sheet.define("shear_y", f"{weight} * ({along_y})", "")
    sheet.define("shear_per_bolt", f"{weight} * sqrt(({along_x})**2 + ({along_y})**2)", source)
    return sheet


def _bending(sheet: Sheet, loads: Array, layout: Layout, tilts: bool) -> str:
    """The terms that the moments add to a bolt's tension."""
    (xx, xy), (_, yy) = layout.second_moments
    sheet.know(sum_xx=xx, sum_yy=yy, sum_xy=xy)
    terms = ""
    if tilts and layout.edge:
        elastic, tilting = layout.bending(loads)
        arms = layout.edge_arms
        sheet.know(moment_x=elastic[:, 1:], moment_y=-elastic[:, :1])
        sheet.know(tilting=np.abs(tilting[:, None]), edge_arm=np.abs(arms), sum_ee=layout.weights @ arms**2)
        terms = " + tilting * (edge_arm / sum_ee)"
    if not layout.polar or not (sheet["moment_x"].any() or sheet["moment_y"].any()):
        return terms
    if xx * yy - xy**2 < 1e-10 * layout.polar**2:  # a single row
        return f" + moment_x * (y / polar) - moment_y * (x / polar){terms}"
    if abs(xy) < 1e-9 * layout.polar:
        return f" + moment_x * (y / sum_yy) - moment_y * (x / sum_xx){terms}"
    return (
        " + ((moment_x * sum_xx + moment_y * sum_xy) * y - (moment_y * sum_yy + moment_x * sum_xy) * x)"
        f" / (sum_xx * sum_yy - sum_xy**2){terms}"
    )
