"""The same widget in JupyterLab."""

import shutil
import sys

from playwright.sync_api import expect

from tests.support.designs import ROOT, pdf_pages
from tests.support.server import Process, free_port, is_listening, wait_for


def test_the_notebook_runs_in_jupyterlab_with_sliders_and_downloads(visit, tmp_path):
    shutil.copy(ROOT / "notebooks" / "dashboard.ipynb", tmp_path)
    port, own = free_port(), {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    options = [
        f"--port={port}",
        "--no-browser",
        "--allow-root",
        "--IdentityProvider.token=test",
        "--LabApp.news_url=None",
    ]
    options.append("--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate")
    with Process([sys.executable, "-m", "jupyterlab", *options], own, tmp_path):
        wait_for(lambda: is_listening(port), 90, "JupyterLab")
        app = visit(None, 1700, 1100)
        app.page.goto(f"http://127.0.0.1:{port}/lab/tree/dashboard.ipynb?token=test")
        expect(app.page.get_by_text("| Idle")).to_be_visible(timeout=90_000)
        app.page.locator(".jp-Notebook .cm-content").first.press("Control+Enter")
        expect(app.key("bolt_force")).to_have_text("119.8 kN", timeout=60_000)
        before = app.until(app.curves)
        app.press("bolt-count", times=2)
        expect(app.key("bolt_force")).to_have_text("116.6 kN")
        app.until(lambda: app.curves() != before)
        app.type_value("preload-ratio", "0,5")
        expect(app.key("bolt_force")).to_have_text("79.85 kN")
        assert b"79.85" in app.download("CSV")[1]
        assert "79.85 kN" in pdf_pages(app.download("PDF")[1])[0]
        app.close()
