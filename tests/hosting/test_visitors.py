"""Kernels come and go with their visitors."""

import time

from playwright.sync_api import expect

from tests.support.server import Server, fetch, wait_for


def test_closed_and_reloaded_tabs_free_their_kernels_and_a_full_house_is_polite(visit):
    with Server("--max-visitors", 2, "--preheat", 1) as server:
        first, second = visit(server.url), visit(server.url)
        status, page = fetch(server.url)
        assert status == 503 and "Sorry, the dashboard is full" in page
        reloaded = first.kernel_id
        first.reload()
        closed = second.kernel_id
        assert server.kernel(closed)
        second.page.close(run_before_unload=True)
        first.until(lambda: not server.kernel(reloaded) and not server.kernel(closed))
        assert fetch(server.url)[0] == 200


def test_idle_kernels_are_culled_but_an_open_tab_survives(visit):
    with Server("--idle-timeout", 12, "--preheat", 0) as server:
        app = visit(server.url)
        fetch(server.url)
        assert len(server.kernels()) == 2
        wait_for(lambda: len(server.kernels()) == 1, 60, "the abandoned kernel to be culled")
        time.sleep(4)
        app.press("bolt-count", times=2)
        expect(app.key("bolt_force")).to_have_text("116.6 kN")
        expect(app.page.locator(".bolt-banner-lost")).to_have_count(0)


def test_visitors_each_keep_their_own_state(visit):
    with Server() as server:
        apps = []
        for count in range(5, 8):
            apps.append(app := visit(server.url))
            expect(app.readout("bolt-count")).to_have_text("4")
            app.type_value("bolt-count", str(count))
        for count, app in enumerate(apps, 5):
            app.press("preload-ratio", "ArrowLeft")
            expect(app.key("bolt_force")).to_have_text(f"{0.74 * 146.876 + 38.5 / count:.1f} kN")
        assert len({app.kernel_id for app in apps}) == 3
        for app in apps:
            app.close()
        wait_for(lambda: len(server.kernels()) <= 2, what="only the preheated kernels to be left")
