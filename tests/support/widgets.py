"""Working the dashboard's widgets without a browser."""

import html
import re

import ipywidgets as w

from dashboard import Dashboard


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
        self.with_class("bolt-tabs").value = name

    def receive(self, kind, *buffers, **content):
        """A message from the page."""
        self.app._browser._handle_custom_msg({"type": kind, **content}, list(buffers))

    def upload(self, purpose, data):
        self.receive(f"upload:{purpose}", data, name="file", size=len(data))

    @property
    def markup(self):
        return "".join(each.value for each in self.visible() if isinstance(each, w.HTML | w.HTMLMath))

    @property
    def text(self):
        return plain(self.markup)

    def shown(self, key):
        return plain(re.search(f'<(b|p) data-key="{key}">(.*?)</\\1>', self.markup)[2])

    def actions(self):
        found = re.findall('data-action="([^"]+)"(?: data-arg="([^"]*)")?', self.markup)
        return [(name, html.unescape(argument)) for name, argument in found]
