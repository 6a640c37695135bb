"""What a view shows in place of a blank: a question, and a few one-click answers with a sketch each."""

from collections.abc import Iterable
from dataclasses import dataclass

from .._scripts import read_asset
from .markup import Html, action, heading, note, tag


@dataclass(frozen=True)
class Invite:
    """One answer. ``key`` is the action's argument, and names the sketch in _assets/sketches/."""

    key: str
    label: str
    about: str


def sketch(name: str) -> Html:
    """A small drawing, as inline SVG."""
    return Html(read_asset(f"sketches/{name}.svg"))


def invitation(question: str, about: str, action_name: str, invites: Iterable[Invite]) -> Html:
    """The question with its answers, whose clicks reach the handler of ``action_name``."""
    answers = []
    for each in invites:
        button = action(action_name, each.key, each.label, cls="")
        answers.append(tag("div", sketch(each.key), button, tag("small", each.about), cls="bolt-item"))
    return tag("div", heading(question), note(about), tag("div", *answers, cls="bolt-invites"), cls="bolt-invitation")
