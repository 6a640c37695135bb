import pytest

from tests.validation import page


@pytest.mark.parametrize("make", [make for source in page.SOURCES for make in source.CASES], ids=lambda f: f.__name__)
def test_agrees_with_the_source(make):
    case = make()
    expected = {
        each.name: pytest.approx(each.right or each.published, rel=case.tolerance, abs=each.within)
        for each in case.figures
    }
    assert {each.name: each.computed for each in case.figures} == expected


def test_the_page_is_up_to_date():
    assert page.PAGE.read_text(encoding="utf-8") == page.text(), "run: python -m tests.validation.page"
