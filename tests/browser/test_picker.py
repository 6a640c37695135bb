"""Searching the list of materials."""

from playwright.sync_api import expect


def options(app):
    return app.page.locator(".bolt-picker-list:visible [role=option]")


def test_a_material_is_found_by_keyboard_and_a_near_match_is_not_taken(app):
    app.example("Loses its preload when cold")
    app.tab("Stack")
    material = app.field("joint.layers.1.material")
    before = app.key("verdict").inner_text()
    material.fill("S355")
    expect(options(app).first).to_contain_text("S355")
    material.press("ArrowDown")
    material.press("Enter")
    expect(app.key("verdict")).not_to_have_text(before)
    material.fill("6062")
    material.press("Enter")
    expect(app.page.locator(".field-joint-layers-1-material")).to_contain_text("not a known material")
    assert not app.errors


def test_a_material_is_found_by_its_number(app):
    app.example("Loses its preload when cold")
    app.tab("Stack")
    material = app.field("joint.layers.1.material")
    expect(material).to_have_value("aluminum 7075")
    material.click()
    expect(options(app).and_(app.page.locator("[aria-selected=true]"))).to_contain_text("aluminum 7075")
    material.fill("1.43")
    options(app).filter(has_text="1.4301").click()
    expect(material).to_have_value("304")
    material.fill("peek")
    material.press("Escape")
    expect(material).to_have_value("304")
    app.button("Undo").click()
    expect(material).to_have_value("aluminum 7075")
    assert not app.errors
