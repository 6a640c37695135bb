"""Serves the floor to compare with: one slider and one label, on the same server with the same settings."""

import tempfile
from dataclasses import replace
from pathlib import Path

import nbformat

from dashboard._server.app import serve
from dashboard._server.cli import read_settings

CELL = """
import ipywidgets as w
slider, label = w.FloatSlider(0.75, min=0, max=1, step=0.01), w.Label("0.75")
slider.add_class("preload-ratio"), label.add_class("bare-number")
slider.observe(lambda change: setattr(label, "value", f"{change['new']:.2f}"), "value")
w.VBox([slider, label])
"""

if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "bare.ipynb")
        nbformat.write(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(CELL)]), path)
        serve(replace(read_settings(None), notebook=path))
