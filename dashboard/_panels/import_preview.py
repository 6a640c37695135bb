"""A table's raw rows, and what was understood of them."""

from boltcore import LoadTable
from boltcore._base import FORCE, MOMENT, System, show_number
from boltcore._inputs import COMPONENTS, TableReading

from .._widgets.markup import Html, heading, join, note, table, tag

_ROWS = 6
_WIDEST = 240  # characters of a raw line
_MOST_COLUMNS = 14
_ROLE_LABELS = {"name": "Case", "id": "Id", "open": "?"}


def raw_rows(reading: TableReading, fault_line: int = 0) -> Html:
    """The file's own lines at the header, and around the one at fault."""
    block = reading.block
    first = max(block.line - 3, 1) if block else 1
    wanted = set(range(first, first + _ROWS + 4))
    if block:
        wanted = {*range(first, block.line + 2), *block.lines[:_ROWS]}
        wanted |= set(range(block.line, min(max(wanted), block.line + _ROWS + 4) + 1))
    elif len(reading.blocks) > 1:
        wanted = {line for each in reading.blocks[:6] for line in (each.line, *each.lines[:2])}
    if fault_line:
        wanted |= {fault_line - 1, fault_line, fault_line + 1}
    lines = []
    for number, text in reading.raw_lines(wanted):
        marks = "bolt-raw-fault" if number == fault_line else ""
        lines.append(tag("span", tag("i", str(number)), text.expandtabs()[:_WIDEST].rstrip(), cls=marks))
    if not lines:
        return join([heading("In the file"), note("There is no text to show.")])
    shown = tag("pre", *lines, cls="bolt-raw", tabindex="0", role="region", aria_label="Lines of the file")
    return join([heading("In the file"), shown])


def understood_so_far(reading: TableReading) -> Html:
    """The first rows as they were split, under the role that each column has. Unused columns come last."""
    block, columns = reading.block, reading.columns
    if block is None or columns is None:
        return join([heading("Understood so far"), note("The columns will show here.")])
    if reading.labeled:
        block = reading.labeled.block
    roles = {index: key for key, index in columns.roles.items()}
    in_play = sorted({*roles, *columns.strays})
    shown = list(dict.fromkeys([*in_play, *range(len(block.header))]))[:_MOST_COLUMNS]
    head: list[str] = [tag("span", tag("b", "Case"))] if block.cases else []
    for index in shown:
        role = roles.get(index, "open" if index in columns.strays else "unused")
        label = _ROLE_LABELS.get(role, role)
        head.append(tag("span", tag("b", label), block.heading(index)[:24], cls=f"bolt-role-{role}"))
    rows = []
    for place, row in enumerate(block.rows[:_ROWS]):
        cells = [row[index][:24] if index < len(row) else "" for index in shown]
        rows.append([*block.cases[place : place + 1], *cells])
    return join([heading("Understood so far"), _scrolling(table(head, rows, "l" + "r" * len(head)))])


def understood(loads: LoadTable, system: System) -> Html:
    """The first cases as they will be checked, and the reader's notes."""
    used = [index for index in range(6) if loads.loads[:, index].any()] or [2]
    dimensions = [FORCE if index < 3 else MOMENT for index in used]
    head = [f"{COMPONENTS[index]} ({each.unit(system)})" for index, each in zip(used, dimensions, strict=True)]
    labels = {"Case": loads.names} | ({"Id": loads.ids} if loads.ids else {})
    rows = []
    for case, values in enumerate(loads.loads[:_ROWS, used].tolist()):
        numbers = [show_number(value, each, system) for value, each in zip(values, dimensions, strict=True)]
        rows.append([*(texts[case][:30] for texts in labels.values()), *numbers])
    more = f"The first {_ROWS} of {len(loads):,} cases. " if len(loads) > _ROWS else ""
    return join(
        [
            heading("What was understood"),
            _scrolling(table([*labels, *head], rows, "l" * len(labels) + "r" * len(head))),
            note(f"{more}z is along the bolts, and +Fz pulls the joint apart."),
            tag("ul", *(tag("li", each) for each in loads.notes), cls="bolt-list bolt-note"),
        ]
    )


def _scrolling(content: Html) -> Html:
    return tag("div", content, cls="bolt-understood", tabindex="0", role="region", aria_label="Rows as understood")
