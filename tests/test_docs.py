"""The examples in the documentation.

A fenced block tagged `prolog` is a program, which is loaded for the later blocks of its page.
One tagged `sebra` is a transcript: each `?- Query.` is followed by what `sebra --all` prints.
"""
import re
import subprocess

import pytest
from harness import ROOT, TRUE, files, sebra

PAGES = files("README.md", "docs/*.md")
BLOCK = re.compile(r"^```(prolog|sebra)\n(.*?)^```$", re.M | re.S)
QUERY = re.compile(r"^\?- (.*?\.)[ \t]*(?:%[^\n]*)?$", re.M | re.S)


def blocks():
    for page in PAGES:
        text = (ROOT / page).read_text(encoding="utf-8")
        program = ""
        for block in BLOCK.finditer(text):
            program += block[2] if block[1] == "prolog" else ""
            transcript = block[2] if block[1] == "sebra" else ""
            line = text.count("\n", 0, block.start()) + 1
            yield pytest.param(program, transcript, id=f"{page}:{line}")


def significant_lines(text):
    without_places = re.sub(r"^<stdin>:\d+:\d+: ", "", text, flags=re.M)
    return [line.rstrip() for line in without_places.splitlines() if line.strip()]


@pytest.mark.parametrize("program, transcript", blocks())
def test_block(program, transcript, write):
    loaded = sebra("--all", "--echo", write("page.clp", program), stderr=subprocess.STDOUT)
    assert loaded.returncode == TRUE, loaded.stdout
    queries = "".join(query + "\n" for query in QUERY.findall(transcript))
    done = sebra("--all", "--echo", "-i", "page.clp", stdin=queries, stderr=subprocess.STDOUT)
    expected = QUERY.sub(r"?- \1", transcript)
    assert significant_lines(done.stdout[len(loaded.stdout):]) == significant_lines(expected)


@pytest.mark.parametrize("page", PAGES)
def test_links_lead_somewhere(page):
    text = re.sub(r"```.*?```|`[^`\n]*`", "", (ROOT / page).read_text(encoding="utf-8"), flags=re.S)
    for target in re.findall(r"\]\(([\w./-]+)(?:#[\w-]*)?\)", text):
        assert ((ROOT / page).parent / target).exists(), target


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text(encoding="utf-8")
    assert [page for page in files("docs/*.md") if f"({page})" not in readme] == []


@pytest.mark.parametrize("page", ["docs/command.md", "docs/sebra.1"])
def test_every_option_is_documented(page):
    text = (ROOT / page).read_text(encoding="utf-8").replace("\\-", "-")
    options = re.findall(r"--[a-z]+", sebra("--help").stdout)
    assert options and [option for option in options if option not in text] == []
