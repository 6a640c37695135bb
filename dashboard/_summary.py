"""The verdict, the headline numbers and any notice: always on screen, and the first thing updated."""

from boltcore._analysis.rows import headline_rows
from boltcore._analysis.verdict import verdict_of

from ._browser import Browser
from ._state import State
from ._widgets import kit
from ._widgets.fields import place_name
from ._widgets.markup import Html, action, join, tag, unbroken


class Summary:
    def __init__(self, state: State, browser: Browser) -> None:
        self._state, self._warnings = state, 0
        self.widget = kit.html("bolt-summary")
        browser.on_action("discard", lambda _: state.discard())
        browser.on_action("dismiss", lambda _: state.tell(None))

    def refresh(self) -> None:
        # One widget, so that the verdict and the numbers can never be seen out of step.
        self.widget.value = join([self._verdict(), self._tiles(), self._notice()])

    def count_warnings(self) -> None:
        """The count seldom changes and is slow to find, so it follows the numbers."""
        if (count := len(self._state.warnings)) != self._warnings:
            self._warnings = count
            self.refresh()

    def _verdict(self) -> Html:
        state = self._state
        if state.is_stale:
            path, error = next(iter(state.errors.items()), ("", ""))
            why = f"Something went wrong ({state.fault})." if state.fault else f"{place_name(path)}: {error}"
            back = action("discard", "", "Try again" if state.fault else "Discard the change")
            kind, lead = "stale", [tag("strong", "⚠ Stale. "), why]
            below = ["The numbers shown are from before this change. ", back]
        else:
            verdict, count = verdict_of(state.analysis), self._warnings
            kind, mark = ("pass", "✓") if state.analysis.passed else ("fail", "✗")
            lead = [tag("strong", f"{mark} {verdict.word}. "), unbroken(verdict.sentence)]
            below = [
                "" if state.paused_work else unbroken(verdict.note),  # it would give away a lesson's answer
                " ",
                action("tab", "Overview", f"⚠ {count} warning{'s' * (count > 1)}") if count else "",
            ]
        sentence = tag("p", *lead, data_key="verdict")
        return tag("div", sentence, tag("p", *below, cls="bolt-note"), cls=f"bolt-verdict bolt-{kind}", role="status")

    def _tiles(self) -> Html:
        analysis, tiles = self._state.analysis, []
        for key, label, text in headline_rows(analysis, self._state.units):
            tip = (key == "bolts_required" and analysis.required.reason.capitalize()) or "Show the working"
            number = tag("b", text, data_key=key)
            tiles.append(action("working", key, tag("span", label), number, cls="bolt-tile", title=tip))
        return tag("div", *tiles, cls="bolt-tiles bolt-live")

    def _notice(self) -> Html:
        state, parts = self._state, []
        if state.paused_work:
            back = action("leave-lesson", "", "Leave the lesson")
            parts.append(
                tag("p", "This is a lesson's design. Your own is set aside. ", back, cls="bolt-message bolt-info")
            )
        if notice := state.notice:
            link = tag("input", value=notice.link, readonly="readonly", aria_label="Link") if notice.link else ""
            kind = "bolt-error" if notice.is_error else "bolt-info"
            close = action("dismiss", "", "Dismiss")
            parts.append(
                tag("p", tag("span", notice.text), link, close, cls=f"bolt-message bolt-notice {kind}", role="alert")
            )
        return join(parts)
