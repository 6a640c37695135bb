"""Stock Voila and Notebook 7, which refuse a message over 10 MB and have no rooms."""

import shutil
import sys

import pytest
from playwright.sync_api import expect

from tests.support.designs import ROOT
from tests.support.server import Process, free_port, is_listening, wait_for

ELEVEN_MB = b"Case,Fz [kN]\n" + (b"x" * 600 + b",20\n") * 19_000 + b"last,200\n"
HOSTS = {
    "voila": (["dashboard.ipynb", "--Voila.ip=127.0.0.1"], "", "Stock Voila"),
    "notebook": (["--allow-root", "--IdentityProvider.token=test"], "notebooks/dashboard.ipynb?token=test", "notebook"),
}


@pytest.mark.parametrize("host", HOSTS)
def test_a_large_upload_arrives_and_share_live_says_what_would_work(visit, tmp_path, host):
    pytest.importorskip(host)
    options, path, reason = HOSTS[host]
    shutil.copy(ROOT / "notebooks" / "dashboard.ipynb", tmp_path)
    port, own = free_port(), {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    with Process([sys.executable, "-m", host, f"--port={port}", "--no-browser", *options], own, tmp_path) as running:
        wait_for(lambda: is_listening(port), 90, host)
        app = visit(None, 1700, 1100)
        app.page.route("https://**", lambda route: route.abort())  # stock Voila's template asks a CDN for icons
        app.page.goto(f"http://127.0.0.1:{port}/{path}", timeout=120_000)
        if host == "notebook":
            wait_for(lambda: "Connecting to kernel" in running.output, 90, "the kernel")
            expect(app.page.get_by_text("Python 3 (ipykernel)").first).to_be_visible(timeout=90_000)
            expect(app.page.locator(".jp-Notebook-ExecutionIndicator")).to_have_attribute("data-status", "idle")
            app.page.locator(".jp-Notebook .cm-content").first.press("Control+Enter")
        expect(app.key("bolt_force")).to_have_text("119.8 kN", timeout=90_000)
        app.errors[:] = [each for each in app.errors if "reading 'schema'" not in each]  # Notebook 7.7's, at its start
        app.button("Share live").click()
        expect(app.page.locator(".bolt-notice")).to_contain_text(reason)
        expect(app.page.locator(".bolt-notice")).to_contain_text("bolt-dashboard --host")
        app.tab("Cases")
        app.upload("Upload a file", "large.csv", ELEVEN_MB)
        force = 0.75 * 146.876 + 0.25 * 1.1 * 200 / 4
        expect(app.key("bolt_force")).to_have_text(f"{force:.1f} kN", timeout=90_000)
        app.close()
