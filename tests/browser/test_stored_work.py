"""Work that outlives a reload or a tab, and work that must not."""

import json

from playwright.sync_api import expect

from tests.support.server import Server

TABLE = b"Case,Fz [kN]\nlift,60\ngust,120\n"
# Proof load 146.876 kN at a preload ratio of 0.75, a joint factor of 0.25, and 10 % more load on the worst bolt.
SIX_BOLTS = f"{0.75 * 146.876 + 0.25 * 1.1 * 140 / 6:.1f} kN"
SIX_BOLTS_IN_GUST = f"{0.75 * 146.876 + 0.25 * 1.1 * 120 / 6:.1f} kN"
FOUR_BOLTS = f"{0.75 * 146.876 + 0.25 * 1.1 * 140 / 4:.1f} kN"

BEYOND_THE_TAB = """async () => {
  const found = Object.keys(localStorage).filter((key) => key.startsWith("boltcore"));
  if (!(await indexedDB.databases()).some(({ name }) => name === "boltcore")) return found;
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await done(indexedDB.open("boltcore", 1));
  const tables = await done(database.transaction("tables").objectStore("tables").getAllKeys());
  database.close();
  return [...found, ...tables.map(() => "table")];
}"""
STORE_AS_FIRST_RELEASE = """async ([saved, table]) => {
  const opening = indexedDB.open("boltcore", 1);
  opening.onupgradeneeded = () => opening.result.createObjectStore("tables");
  await new Promise((resolve) => (opening.onsuccess = resolve));
  const transaction = opening.result.transaction("tables", "readwrite");
  transaction.objectStore("tables").put(new Blob([table]), saved.loadsKey);
  await new Promise((resolve) => (transaction.oncomplete = resolve));
  sessionStorage.clear();
  sessionStorage.setItem("boltcore:/", JSON.stringify(saved));
}"""


def work(app):
    app.enter("name", "<b>Crane</b> foot")
    app.press("bolt-count", times=2)
    expect(app.key("bolt_force")).to_have_text(SIX_BOLTS)
    app.tab("Cases")
    app.upload("Upload a file", "loads.csv", TABLE)
    expect(app.key("bolt_force")).to_have_text(SIX_BOLTS_IN_GUST)
    app.page.wait_for_function("JSON.parse(sessionStorage['boltcore:/']).loadsKey")
    app.page.wait_for_function("!document.querySelector('.bolt-app').isKeeping")


def come_again(app, url):
    """Close the tab, and open another in the same browser."""
    closed, app.page = app.page, app.context.new_page()
    closed.goto("about:blank")
    closed.close()
    app.open(url)


def test_a_closed_tabs_work_is_offered_restored_and_forgotten(app, server):
    offer = ".bolt-offer"
    work(app)
    come_again(app, server.url)
    expect(app.page.locator(offer)).to_contain_text("<b>Crane</b> foot, with its load table")
    expect(app.key("bolt_force")).to_have_text(FOUR_BOLTS)
    app.button("Restore").click()
    expect(app.key("bolt_force")).to_have_text(SIX_BOLTS_IN_GUST)
    app.until(lambda: "#design=" in app.page.url)
    app.reload()
    expect(app.key("bolt_force")).to_have_text(SIX_BOLTS_IN_GUST)
    expect(app.page.locator(offer)).to_have_count(0)

    come_again(app, server.url)
    assert len(app.page.evaluate(BEYOND_THE_TAB)) == 2  # one copy and its table
    app.button("Forget it").click()
    app.until(lambda: app.page.evaluate(BEYOND_THE_TAB) == [])


def test_forgetting_from_the_menu_keeps_the_work_only_in_its_tab(app):
    work(app)
    assert "table" in app.page.evaluate(BEYOND_THE_TAB)
    app.menu_item("Forget stored work").click()
    expect(app.page.locator(".bolt-notice")).to_contain_text("are forgotten")
    app.reload()
    expect(app.key("bolt_force")).to_have_text(SIX_BOLTS_IN_GUST)
    assert app.page.evaluate(BEYOND_THE_TAB) == []


def test_a_host_can_keep_nothing_beyond_the_tab(visit):
    with Server(env={"BOLT_DASHBOARD_KEEP_NOTHING": "1"}) as server:
        app = visit(server.url)
        work(app)
        app.reload()
        expect(app.key("bolt_force")).to_have_text(SIX_BOLTS_IN_GUST)
        assert app.page.evaluate(BEYOND_THE_TAB) == []
        assert "design=" not in app.page.url
        come_again(app, server.url)
        expect(app.key("bolt_force")).to_have_text(FOUR_BOLTS)
        expect(app.page.locator(".bolt-offer")).to_have_count(0)
        app.close()


def test_work_stored_by_the_first_release_is_restored(app):
    design = json.loads(app.download("Save")[1])
    design["pattern"]["count"] = 6
    columns = ["name", "Fx [N]", "Fy [N]", "Fz [N]", "Mx [N·mm]", "My [N·mm]", "Mz [N·mm]"]
    table = {"rows": "resultant", "notes": [], "columns": columns, "cases": [["gust", 0, 0, 120e3, 0, 0, 0]]}
    view = {"tab": "Cases", "presenting": False, "units": "SI"}
    saved = {"review": json.dumps(design), "fragment": "", "view": view, "loadsKey": "1790000000000-0.25"}
    app.page.evaluate(STORE_AS_FIRST_RELEASE, [saved, json.dumps(table)])
    app.reload()
    expect(app.key("bolt_force")).to_have_text(SIX_BOLTS_IN_GUST)
    expect(app.button("Remove table")).to_be_visible()
