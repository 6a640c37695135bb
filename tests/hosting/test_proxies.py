"""The manual's nginx and JupyterHub configurations, run on loopback."""

from playwright.sync_api import expect

from tests.support.docs import blocks
from tests.support.nginx import PATH, behind_nginx, program
from tests.support.server import Process, fetch, free_port, wait_for


def work_and_reload(app):
    """Returns a link to six bolts."""
    app.press("bolt-count", times=2)
    expect(app.key("bolt_force")).to_have_text("116.6 kN")
    assert b"116.57" in app.download("CSV")[1]
    link = app.link()
    app.reload()
    expect(app.key("bolt_force")).to_have_text("116.6 kN")
    return link


def test_under_a_base_url_behind_nginx(visit, tmp_path):
    with behind_nginx(tmp_path) as (server, url):
        assert [fetch(f"{url}login", Host=name)[0] for name in ("bolts.example.edu", "other.example")] == [200, 403]
        app = visit(f"{url}?token=sesame")
        first = app.kernel_id
        link = work_and_reload(app)
        assert link.startswith(f"{url}#design=")
        app.until(lambda: not server.kernel(first))

        stranger = visit(None)
        stranger.page.goto(link)
        stranger.page.get_by_label("Token from your host").fill("sesame")
        stranger.page.keyboard.press("Enter")
        stranger.wait()
        expect(stranger.key("bolt_force")).to_have_text("116.6 kN")
        app.close(), stranger.close()


def test_under_jupyterhub(visit, tmp_path):
    program("configurable-http-proxy")
    hub, (port, api, internal) = program("jupyterhub"), (free_port() for _ in range(3))
    (tmp_path / "jupyterhub_config.py").write_text(
        blocks("docs/hosting.md", "python")[0]
        + f"""
c.JupyterHub.bind_url = "http://127.0.0.1:{port}"
c.JupyterHub.hub_bind_url = "http://127.0.0.1:{internal}"
c.ConfigurableHTTPProxy.api_url = "http://127.0.0.1:{api}"
c.JupyterHub.authenticator_class = "dummy"
c.Authenticator.allow_all = True
c.JupyterHub.spawner_class = "simple"
c.SimpleLocalProcessSpawner.home_dir_template = "{tmp_path}/{{username}}"
c.Spawner.environment = {{"PATH": {PATH!r}}}
"""
    )

    def log_in(name, url):
        app = visit(None)
        app.page.goto(url)
        app.page.get_by_label("Username").fill(name)
        app.page.keyboard.press("Enter")
        app.wait()
        return app

    with Process([hub], {"PATH": PATH}, tmp_path) as running:
        wait_for(lambda: "JupyterHub is now running" in running.output, 90, "the hub")
        ada = log_in("ada", f"http://127.0.0.1:{port}/")
        link = work_and_reload(ada)
        ada.tab("Cases")
        ada.upload("Upload a file", "large.csv", b"Case,Fz [kN]\n" + (b"x" * 600 + b",20\n") * 20_000)
        assert len(ada.download("All cases as CSV")[1]) > 12e6  # past the proxy's limit for one message
        ada.reload()
        expect(ada.page.get_by_text("All 20,000 cases pass")).to_be_visible()
        bo = log_in("bo", f"http://127.0.0.1:{port}/")
        expect(bo.key("bolt_force")).to_have_text("119.8 kN")
        bo.open(link)
        assert "/user/bo/" in bo.page.url
        expect(bo.key("bolt_force")).to_have_text("116.6 kN")
        assert bo.page.goto(f"http://127.0.0.1:{port}/user/ada/").status in (403, 404)
        ada.close(), bo.close()
