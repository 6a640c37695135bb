"""Driving the page as a person would."""

import os
import re
import shutil
from pathlib import Path

from playwright.sync_api import expect

from dashboard._navigator import TAB_OF, TABS

FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--no-first-run",
    "--disable-quic",
]
HOW_TO_GET_ONE = "No Chromium found. Install it with `playwright install chromium`, or set CHROMIUM to its path."

expect.set_options(timeout=20_000)


def find_chromium(playwright):
    """Chromium's path, or None if the machine has none."""
    names = (
        os.environ.get("CHROMIUM", "chromium"),
        "chromium-browser",
        "google-chrome",
        playwright.chromium.executable_path,
    )
    return next(filter(None, map(shutil.which, names)), None)


def launch(playwright):
    """Chromium, or None if the machine has none."""
    path = find_chromium(playwright)
    return playwright.chromium.launch(executable_path=path, args=FLAGS) if path else None


class App:
    def __init__(self, browser, url, width=1366, height=768, **options):
        self.context = browser.new_context(viewport={"width": width, "height": height}, **options)
        self.page = self.context.new_page()
        self.errors, self.requests = [], []
        self.page.on("pageerror", lambda error: self.errors.append(error.stack or str(error)))
        self.page.on("request", lambda request: self.requests.append(request.url))
        if url:
            self.open(url)

    @classmethod
    def of(cls, page):
        """Drive a page that is already open."""
        app = cls.__new__(cls)
        app.context, app.page, app.errors, app.requests = page.context, page, [], []
        return app

    def open(self, url):
        self.page.goto(url, timeout=120_000)
        self.wait()

    def wait(self):
        self.page.locator(".bolt-app[data-ready] [data-key=verdict]").wait_for(timeout=120_000)

    def reload(self):
        self.page.reload()
        self.wait()

    def close(self):
        if not self.page.is_closed():
            self.page.goto("about:blank")  # leaving the page is what frees its kernel
        self.context.close()

    @property
    def kernel_id(self):
        return re.search('"kernelId": "([^"]+)"', self.page.locator("#jupyter-config-data").text_content())[1]

    def key(self, name):
        return self.page.locator(f"[data-key={name}]")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True).locator("visible=true")

    def tab(self, name):
        """Open a tab, or a view within one."""
        tab = TAB_OF.get(name, "Learn" if name == "Reference" else name)
        self.page.locator(".bolt-main > .bolt-tabs").get_by_role("button", name=tab).click()
        labels = {view: label for label, view in TABS[tab]}
        if name in labels and len(labels) > 1:
            part = self.page.locator(".bolt-main > .bolt-parts").get_by_role("button", name=labels[name])
            part.click()
        if name in TAB_OF:
            expect(self.page.locator(f".bolt-stage > .bolt-view-{name.lower()}")).to_be_visible()
        if name == "Reference":
            self.button(name).click()

    def menu_item(self, name):
        """A button, after opening the toolbar's menu that holds it, if one does."""
        item = self.page.get_by_role("button", name=name, exact=True, include_hidden=True)
        menu = self.page.locator(".bolt-toolbar .bolt-menu").filter(has=item)
        if menu.count() and not menu.locator(".bolt-popover").is_visible():
            menu.locator(".bolt-menu-button").click()
            return menu.get_by_role("button", name=name, exact=True)
        return self.button(name)

    def example(self, name):
        self.menu_item(name).click()
        expect(self.field("name")).to_have_value(name)

    def field(self, path):
        return self.page.locator(f".field-{re.sub('[._]', '-', path)} :is(input, select, textarea):visible").first

    def enter(self, path, text):
        self.field(path).fill(text)
        self.field(path).blur()

    def choose(self, label, option):
        self.page.get_by_label(label, exact=True).locator("visible=true").select_option(value=option)

    def press(self, slider, key="ArrowRight", times=1):
        for _ in range(times):
            self.page.locator(f".{slider} .noUi-handle").press(key)

    def readout(self, slider):
        return self.page.locator(f".{slider} .widget-readout")

    def type_value(self, slider, text):
        self.readout(slider).click()
        self.page.keyboard.press("ControlOrMeta+a")
        self.page.keyboard.type(text)
        self.page.keyboard.press("Enter")

    def drag(self, slider, *fractions, steps=10):
        track = self.page.locator(f".{slider} .noUi-base").bounding_box()
        self.page.locator(f".{slider} .noUi-handle").hover()
        self.page.mouse.down()
        for fraction in fractions:
            self.page.mouse.move(track["x"] + fraction * track["width"], track["y"] + track["height"] / 2, steps=steps)
        self.page.mouse.up()

    def download(self, button):
        with self.page.expect_download(timeout=90_000) as waiting:
            self.menu_item(button).click()
        return waiting.value.suggested_filename, Path(waiting.value.path()).read_bytes()

    def upload(self, button, name, data):
        with self.page.expect_file_chooser() as waiting:
            self.menu_item(button).click()
        waiting.value.set_files({"name": name, "mimeType": "application/octet-stream", "buffer": data})

    def link(self):
        self.menu_item("Copy link").click()
        return self.page.locator(".bolt-notice input").input_value()

    def curves(self):
        """The shape of every visible chart line."""
        return self.page.locator(".bqplot:visible path.line").evaluate_all("all => all.map(e => e.getAttribute('d'))")

    def typeset(self):
        """The characters of the visible mathematics."""
        codes = self.page.locator("mjx-container:visible mjx-c").evaluate_all("all => all.map(e => e.className)")
        return "".join(chr(int(re.search("mjx-c([0-9A-F]+)", each)[1], 16)) for each in codes)

    def settle(self, quiet=400):
        """Wait until nothing on the page has changed for so many milliseconds."""
        self.page.evaluate(
            """quiet => new Promise((resolve) => {
                const finish = () => resolve(observer.disconnect());
                let timer = setTimeout(finish, quiet);
                const observer = new MutationObserver(() => {
                    clearTimeout(timer);
                    timer = setTimeout(finish, quiet);
                });
                observer.observe(document.body, {subtree: true, childList: true, attributes: true});
            })""",
            quiet,
        )

    def until(self, condition):
        for _ in range(400):
            if result := condition():
                return result
            self.page.wait_for_timeout(50)
        raise AssertionError("the page did not get there in 20 s")
