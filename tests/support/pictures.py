"""Makes the README's animation and the guide's pictures from the real app: `python -m tests.support.pictures`."""

import io

from PIL import Image
from playwright.sync_api import expect, sync_playwright

from tests.support.designs import ROOT, TABLES
from tests.support.page import App, launch
from tests.support.server import Server

DOCS = ROOT / "docs"
SIZE = (1366, 660)
MOST_BYTES = 1_000_000
STEP, PAUSE = 130, 1500  # milliseconds that a frame is shown


def screenshot(app):
    app.settle()
    return Image.open(io.BytesIO(app.page.screenshot())).convert("RGB")


def drag(app, slider, start, end, steps):
    """A frame for each step of a drag, between two fractions of the track."""
    track = app.page.locator(f".{slider} .noUi-base").bounding_box()
    app.page.locator(f".{slider} .noUi-handle").hover()
    app.page.mouse.down()
    for step in range(1, steps + 1):
        fraction = start + (end - start) * step / steps
        app.page.mouse.move(track["x"] + fraction * track["width"], track["y"] + track["height"] / 2)
        yield screenshot(app), PAUSE if step == steps else STEP
    app.page.mouse.up()


def animation(app):
    """The load rises until the joint opens, a button mends it, and then a flange pries."""
    frames = [(screenshot(app), PAUSE), *drag(app, "total-load", 0.175, 0.8, 16)]
    app.page.locator(".bolt-fixes button").first.click()
    expect(app.key("verdict")).to_contain_text("Passes")
    app.page.mouse.move(0, 0)
    frames.append((screenshot(app), PAUSE))
    app.example("Pressure-vessel cover")
    frames.append((screenshot(app), PAUSE))
    handle = app.page.locator(".total-load .noUi-handle")
    start = float(handle.get_attribute("aria-valuenow")) / float(handle.get_attribute("aria-valuemax"))
    frames += drag(app, "total-load", start, 0.45, 9)

    # With one palette, each frame holds only the pixels that changed.
    samples = [image for image, shown in frames if shown == PAUSE]
    sheet = Image.new("RGB", (SIZE[0], SIZE[1] * len(samples)))
    for index, image in enumerate(samples):
        sheet.paste(image, (0, index * SIZE[1]))
    palette = sheet.quantize(255, Image.Quantize.FASTOCTREE)
    first, *rest = (image.quantize(palette=palette, dither=Image.Dither.NONE) for image, _ in frames)
    path = DOCS / "dashboard.gif"
    first.save(path, save_all=True, append_images=rest, duration=[shown for _, shown in frames], loop=0, optimize=True)
    assert path.stat().st_size < MOST_BYTES, f"The animation has {path.stat().st_size:,} bytes."


def save(app, name):
    app.page.mouse.move(0, 0)
    screenshot(app).save(DOCS / f"{name}.png", optimize=True)


def stills(app):
    app.example("Default design")
    app.button("Present").click()
    app.until(app.curves)
    save(app, "guide-present")
    app.button("Present").click()
    app.tab("Learn")
    app.page.locator(".bolt-lesson").first.click()
    app.page.locator(".bolt-answer").first.click()
    app.until(app.curves)
    save(app, "guide-lesson")
    app.button("Leave the lesson").click()
    app.upload("Open", "bracket.json", (TABLES / "bracket.json").read_bytes())
    app.tab("Cases")
    app.upload("Upload a file", "loads.csv", (TABLES / "clean.csv").read_bytes())
    app.until(app.curves)
    save(app, "guide-review")


if __name__ == "__main__":
    with Server() as server, sync_playwright() as playwright:
        page = App(launch(playwright), f"{server.url}?theme=light", *SIZE)
        page.until(page.curves)
        animation(page)
        stills(page)
        page.close()
