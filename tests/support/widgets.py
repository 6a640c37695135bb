"""Working the dashboard's widgets without a browser."""

import html
import re

import ipywidgets as w

from dashboard import Dashboard
from dashboard._widgets.picker import Picker

_ACTION = 'data-action="([^"]+)"(?: data-arg="([^"]*)")?'
_INPUTS = (w.Text, w.Textarea, w.Dropdown, w.ToggleButtons, w.SelectionSlider, w.Select, Picker)


def plain(markup):
    return html.unescape(re.sub("<[^>]+>", "", markup)).replace("\xa0", " ")


class Driver:
    def __init__(self, design=None):
        self.app = Dashboard(design)
        self.state, self.sent = self.app._state, []
        self.app._browser.send = lambda message, buffers=None: self.sent.append((message, buffers))

    def visible(self, widget=None):
        widget = widget or self.app
        if "bolt-hidden" not in widget._dom_classes:
            yield widget
            for child in getattr(widget, "children", ()):
                yield from self.visible(child)

    def with_class(self, name):
        return next(each for each in self.visible() if name in each._dom_classes)

    def labeled(self, text):
        return next(each for each in self.visible() if getattr(each, "description", None) == text)

    def field(self, path):
        return self.with_class("field-" + re.sub("[._]", "-", path)).children[0]

    def tab(self, name):
        """Open a tab, or a view within one."""
        self.receive("action:tab", arg=name)

    @property
    def view(self):
        return self.app._navigator.view

    def example(self, name):
        self.receive("action:example", arg=name)

    def _html_button(self, label):
        buttons = re.findall("<button([^>]*)>(.*?)</button>", self.markup)
        return next((attributes for attributes, text in buttons if plain(text) == label), None)

    def click(self, label):
        """Press a button, be it a widget or in HTML. A disabled one is pressed too, as an early click would."""
        if (attributes := self._html_button(label)) is None:
            button = self.labeled(label)
            if isinstance(button, w.ToggleButton):
                button.value = not button.value
            else:
                button.click()
            return
        name, argument = re.search(_ACTION, attributes).groups("")
        self.receive(f"action:{name}", arg=html.unescape(argument))

    def is_disabled(self, label):
        attributes = self._html_button(label)
        return self.labeled(label).disabled if attributes is None else "disabled" in attributes

    def receive(self, kind, *buffers, **content):
        """A message from the page."""
        self.app._browser._handle_custom_msg({"type": kind, **content}, list(buffers))

    def upload(self, purpose, data):
        self.receive(f"upload:{purpose}", data, name="file", size=len(data))

    @property
    def markup(self):
        values = (getattr(each, "value", None) for each in self.visible() if not isinstance(each, _INPUTS))
        return "".join(each for each in values if isinstance(each, str))

    @property
    def text(self):
        return plain(self.markup)

    def shown(self, key):
        return plain(re.search(f'<(b|p) data-key="{key}">(.*?)</\\1>', self.markup)[2])

    def actions(self):
        found = re.findall(_ACTION, self.markup)
        return [(name, html.unescape(argument)) for name, argument in found]
