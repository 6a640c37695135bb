"""Serves the floor to compare with: stock Voila with one slider and one label.

It is given the dashboard's preheated kernels and TCP_NODELAY, and its CDN links are removed, which all make it faster.
"""

import re
import sys
from pathlib import Path

import nbformat
from jupyter_server.services.kernels.connection.channels import ZMQChannelsWebsocketConnection
from voila.app import Voila
from voila.tornado.handler import TornadoVoilaHandler

_OTHER_HOSTS = re.compile(r'<link[^>]+href="https://[^>]+>')
CELL = """
import ipywidgets as w
slider, label = w.FloatSlider(0.75, min=0, max=1, step=0.01), w.Label("0.75")
slider.add_class("preload-ratio"), label.add_class("bare-number")
slider.observe(lambda change: setattr(label, "value", f"{change['new']:.2f}"), "value")
w.VBox([slider, label])
"""


class NoDelay(ZMQChannelsWebsocketConnection):
    def connect(self):
        self.websocket_handler.set_nodelay(True)
        return super().connect()


def write_without_links(self, html):
    super(TornadoVoilaHandler, self).write(_OTHER_HOSTS.sub("", html) if isinstance(html, str) else html)


if __name__ == "__main__":
    nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)]), Path("bare.ipynb"))
    TornadoVoilaHandler.write = write_without_links
    options = ["--preheat_kernel=True", "--pool_size=2", "--Voila.ip=127.0.0.1", *sys.argv[1:]]
    Voila.launch_instance(["bare.ipynb", *options], kernel_websocket_connection_class=NoDelay)
