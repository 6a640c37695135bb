"""Made-up forces in the layouts that Nastran prints and punches."""

_FORCES = "                                 F O R C E S   I N   B U S H   E L E M E N T S        ( C B U S H )"
_STRESSES = "                               S T R E S S E S   I N   B U S H   E L E M E N T S        ( C B U S H )"
_FORCE_HEADER = "ELEMENT-ID        FORCE-X       FORCE-Y       FORCE-Z      MOMENT-X      MOMENT-Y      MOMENT-Z  "
_STRESS_HEADER = "ELEMENT-ID        STRESS-TX     STRESS-TY     STRESS-TZ    STRESS-RX     STRESS-RY     STRESS-RZ "


def printed(subcases, rows_a_page=50):
    """An .f06 for ``{(number, label): {element: six forces}}``. Each subcase also has stresses, which look alike."""
    lines, page = [], 0
    for title, header, scale in ((_FORCES, _FORCE_HEADER, 1), (_STRESSES, _STRESS_HEADER, 77)):
        for (number, label), elements in subcases.items():
            for place, (element, forces) in enumerate(elements.items()):
                if place % rows_a_page == 0:
                    page += 1
                    lines += [f"1    {'BRACKET':<70}MARCH   4, 2024  MSC Nastran  1/15/23   PAGE {page:5}", ""]
                    lines += [f"0     {label:<103}SUBCASE {number}", " ", title, " ", " " * 18 + header]
                cells = "".join(f"{scale * each:14.6E}" if each else f"{'  0.0':<14}" for each in forces)
                lines.append(f"0{element:26}    {cells}".rstrip())
    return "\n".join([*lines, f"1{'* * * END OF JOB * * *':>62}", ""])


def punched(subcases):
    """A .pch for the same. Each subcase also has displacements, and the forces in a rod."""
    lines = []
    for (number, label), elements in subcases.items():
        top = ["$TITLE   = BRACKET", "$SUBTITLE=", f"$LABEL   = {label}"]
        real = ["$REAL OUTPUT", f"$SUBCASE ID = {number:11}"]
        lines += [*top, "$DISPLACEMENTS", *real, *_record(f"{1:10}       G", (0.02, 0, -0.01, 0, 0, 0))]
        lines += [*top, "$ELEMENT FORCES", *real, "$ELEMENT TYPE =           1  ROD", *_record(f"{9:10}", (350, 0))]
        lines += [*top, "$ELEMENT FORCES", *real, "$ELEMENT TYPE =         102  BUSH"]
        for element, forces in elements.items():
            lines += _record(f"{element:10}", forces)
    return "".join(f"{line:<72}{number:8}\n" for number, line in enumerate(lines, 1))


def _record(first, values):
    starts = {0: first, 3: "-CONT-"}
    parts = {start: values[start : start + 3] for start in starts if values[start:]}
    return [f"{starts[start]:<18}" + "".join(f"{each:18.6E}" for each in part) for start, part in parts.items()]
