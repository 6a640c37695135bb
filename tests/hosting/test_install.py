"""The package runs outside the checkout. Its dependencies are borrowed, so that no network is needed."""

import os
import shutil
import subprocess
import sys

import pytest
from playwright.sync_api import expect

from tests.support.designs import ROOT, TABLES
from tests.support.server import Server

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
OFFLINE = ["--no-deps", "--no-index", "--no-build-isolation"]


def wheel(folder):
    subprocess.run([*PIP, "wheel", *OFFLINE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("*.whl"))


def git_url(folder):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("this is not a git checkout")
    return f"git+{ROOT.as_uri()}"


@pytest.mark.parametrize("source", [wheel, git_url])
def test_an_installed_copy_checks_a_design_and_serves_the_page(source, tmp_path, visit):
    target = tmp_path / "installed"
    subprocess.run([*PIP, "install", *OFFLINE, "--target", target, source(tmp_path)], check=True)
    env = {"PYTHONPATH": str(target)}

    def run(*command):
        return subprocess.run(
            command, env=os.environ | env, cwd=tmp_path, capture_output=True, text=True, check=True
        ).stdout

    assert str(target) in run(
        sys.executable, "-c", "import dashboard._server.settings as s; print(s.packaged_notebook())"
    )
    assert run(target / "bin" / "boltcore", "check", TABLES / "bracket.json", "--report", "a.pdf").startswith("Passes")
    with Server("--preheat", 0, command=[target / "bin" / "bolt-dashboard"], env=env) as server:
        app = visit(f"{server.url}#lesson=2")
        expect(app.page.locator(".bolt-prose:visible h2")).to_have_text("Under a heavy load")
        app.page.locator(".bolt-answer").first.click()
        app.until(app.curves)
        app.close()
