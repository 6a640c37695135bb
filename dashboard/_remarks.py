"""What a reviewer should know before trusting the verdict, one click from it."""

from boltcore._analysis import LIMITS_OF_THE_MODEL, assumptions_of, overrides, verdict_of

from ._places import place_name
from ._state import State
from ._widgets import kit
from ._widgets.markup import Html, action, bullets, heading, join, menu, note, tag

_EXPECTED = "Not used, because the load table replaces it"  # true of every table, so it would blunt the badge


class Remarks:
    """A button that counts the warnings, and opens them with the assumptions and the inputs that did not act."""

    def __init__(self, state: State) -> None:
        self._state = state
        self._warning_count: int | None = None
        self.widget = kit.html("bolt-remarks")

    def refresh(self) -> None:
        """List the remarks on the design. During a drag only their count is in sight, so only that is kept up."""
        state = self._state
        count = sum(not each.startswith(_EXPECTED) for each in state.warnings)
        if state.is_moving and count == self._warning_count:
            return
        self._warning_count = count
        sections = {
            "Warnings": [each for each in state.warnings if not each.startswith("Not used")],  # those come next
            "Inputs that are not used": self._unused(),
            "Assumed": assumptions_of(state.analysis, state.units),
            "About these numbers": self._about(),
        }
        body = [join([heading(title), bullets(lines)]) for title, lines in sections.items() if lines]
        content = tag("div", *body, note(LIMITS_OF_THE_MODEL), cls="bolt-live", tabindex="0")
        if count:
            label = "⚠ 1 warning" if count == 1 else f"⚠ {count} warnings"
            self.widget.value = menu(label, content, cls="bolt-has-warnings")
        else:
            self.widget.value = menu("Notes", content)

    def _unused(self) -> list[str]:
        unused = self._state.unused.items()
        return [join([action("field", path, place_name(path)), f", because {reason}."]) for path, reason in unused]

    def _about(self) -> list[str]:
        analysis = self._state.analysis
        lines: list[str] = []
        if remark := verdict_of(analysis, is_quick=True).note:
            lines.append(remark)
        if overridden := sorted(overrides(analysis.design)):
            links = Html(", ").join(action("field", path, place_name(path).lower()) for path in overridden)
            lines.append(join(["✎ Overridden: ", links, "."]))
        if reason := analysis.required.reason:
            lines.append(f"No bolt count is given: {reason}.")
        if place := analysis.place(analysis.most_tensile):
            lines.append(f"The numbers and charts are for the most tensile bolt: {place}.")
        if analysis.model.preloaded and not analysis.loading.even:
            lines.append("The separation load is for axial load alone; the separation check includes the moments.")
        return lines
