"""The verdict, the headline numbers and any notice: always on screen, and the first thing updated."""

from boltcore._analysis import STATUS_MARKS, percent, verdict_of
from boltcore._output import Figure, Headline, headlines_of

from ._browser import Browser
from ._places import place_name
from ._state import State
from ._widgets import kit
from ._widgets.fields import field_button, offer_buttons
from ._widgets.markup import Html, action, join, tag, unbroken

_CLASSES = {"passes": "pass", "fails": "fail", "incomplete": "incomplete"}
_MOST_BUTTONS = 2


class Summary:
    """One widget, so that the verdict and the numbers can never be seen out of step."""

    def __init__(self, state: State, browser: Browser) -> None:
        self._state = state
        self.widget = kit.html("bolt-summary")
        browser.on_action("discard", lambda _: state.discard())
        browser.on_action("dismiss", lambda _: state.tell(None))
        browser.on_action("fix", self._apply_fix)
        browser.on_action("offer", self._apply_offer)

    def refresh(self, *, in_lesson: bool) -> None:
        """Show the current results. In a lesson there are none, since they would give its answer away."""
        state = self._state
        if state.is_stale:
            verdict = self._stale()
        elif in_lesson:
            verdict = _banner(
                "in-class", ["A lesson. Your own design is set aside."], [], [_leave_lesson("bolt-button")]
            )
        else:
            verdict = self._verdict()
        tiles = "" if in_lesson else self._tiles()
        self.widget.value = join([verdict, tiles, self._notices(in_lesson)])

    # A button is known by its words, so a click that arrives after the design has moved on does nothing unexpected.
    def _apply_fix(self, label: str) -> None:
        for fix in verdict_of(self._state.analysis, is_quick=self._state.is_moving).offered:
            if fix.label == label and not self._state.is_stale:
                self._state.edit(fix.changes)

    def _apply_offer(self, label: str) -> None:
        for offer in self._state.offers:
            if offer.label == label:
                self._state.edit(offer.changes)

    def _stale(self) -> Html:
        state = self._state
        below = ["The numbers shown are from before this change. "]
        if state.fault:
            lead = [tag("strong", "⚠ Stale. "), state.fault]
            return _banner("stale", lead, below, [action("discard", "", "Try again", cls="bolt-button")])
        path, error = next(iter(state.errors.items()))
        lead = [tag("strong", "⚠ Stale. ")]
        if path:
            lead += [action("field", path, place_name(path)), ": "]
        below.append(action("discard", "", "Discard the change"))
        return _banner("stale", [*lead, error], below, [offer_buttons(state)])

    def _verdict(self) -> Html:
        analysis = self._state.analysis
        verdict = verdict_of(analysis, is_quick=self._state.is_moving)
        finding = verdict.sentence.removesuffix(verdict.advice)
        before, used, after = unbroken(finding).partition(unbroken(percent(analysis.utilization)))
        lead = [tag("strong", f"{STATUS_MARKS[analysis.status]} {verdict.word}. "), before, tag("em", used), after]
        lead.append(tag("span", unbroken(verdict.advice), cls="bolt-advice"))
        below: list[str] = []
        if (procedure := analysis.calculation.procedure).name != "textbook":
            below += ["Held against ", action("tab", "Procedure", procedure.label), ". "]
        if verdict.caveat:
            below.append(tag("span", f"⚠ {verdict.caveat} ", cls="bolt-caveat"))
        if verdict.caveat.endswith("no flange is given."):
            below += [action("tab", "Flange", "Add a flange"), " "]
        if analysis.status == "fails" and verdict.note and analysis.design.safety.basis == "stress":
            below.append(unbroken(verdict.note))
        buttons = [field_button(each.path) for each in verdict.missing]
        buttons += [action("fix", each.label, each.label, cls="bolt-button") for each in verdict.offered]
        return _banner(_CLASSES[analysis.status], lead, below, list(buttons[:_MOST_BUTTONS]))

    def _tiles(self) -> Html:
        analysis, tiles = self._state.analysis, []
        for headline in headlines_of(analysis, self._state.units):
            tip = "Show the working"
            if headline.figure.key == "bolts_required" and analysis.required.reason:
                tip = analysis.required.reason.capitalize()
            tiles.append(_tile(headline, tip))
        return tag("div", *tiles, cls="bolt-tiles bolt-live")

    def _notices(self, in_lesson: bool) -> Html:
        state, parts = self._state, []
        if state.paused_work and not in_lesson:
            text = "This is a lesson's design. Your own is set aside. "
            links = [action("tab", "Learn", "Back to the lesson"), " · ", _leave_lesson("bolt-link")]
            parts.append(tag("p", text, *links, cls="bolt-message bolt-info"))
        if notice := state.notice:
            link = tag("input", value=notice.link, readonly="readonly", aria_label="Link") if notice.link else ""
            kind = "bolt-error" if notice.is_error else "bolt-info"
            content = [tag("span", notice.text), link, action("dismiss", "", "Dismiss")]
            parts.append(tag("p", *content, cls=f"bolt-message bolt-notice {kind}", role="alert"))
        return tag("div", *parts, cls="bolt-notices") if parts else Html()


def _leave_lesson(cls: str) -> Html:
    return action("leave-lesson", "", "Leave the lesson", cls=cls)


def _banner(kind: str, lead: list[str], below: list[str], buttons: list[str]) -> Html:
    small_print = tag("p", *below, cls="bolt-note") if below else ""
    words = tag("div", tag("p", *lead, data_key="verdict"), small_print, role="status")
    return tag("div", words, tag("div", *buttons, cls="bolt-fixes"), cls=f"bolt-verdict bolt-{kind}")


def _tile(headline: Headline, tip: str) -> Html:
    key = headline.figure.key
    limit: list[str] = []
    for part in headline.limit:
        if isinstance(part, Figure):
            limit.append(tag("b", part.text, data_key=part.key))
        else:
            limit.append(part)
    title = tag("span", headline.label, " ", tag("i", headline.scope))
    number = tag("b", headline.figure.text, data_key=key)
    return action("working", key, title, number, tag("small", *limit), cls=f"bolt-tile bolt-tile-{key}", title=tip)
