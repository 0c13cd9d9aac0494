import re

from tests.conftest import ROOT
from tests.make_docs import DOCS, reference


def test_the_reference_is_current():
    assert (DOCS / "reference.md").read_text(encoding="utf-8") == reference(), "run make docs"


def test_the_readme_lists_every_page_and_no_link_is_broken():
    assert all(f"docs/{page.name}" in (ROOT / "README.md").read_text() for page in DOCS.glob("*.md"))
    for page in (ROOT / "README.md", *DOCS.glob("*.md")):
        for target in re.findall(r"\]\(([^)#:]+)[#)]", page.read_text(encoding="utf-8")):
            assert (page.parent / target).exists(), (page.name, target)
