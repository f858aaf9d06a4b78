"""Where things are, and how the tests run the command."""
import json
import os
import subprocess
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
BUILD = ROOT / os.environ.get("SEBRA_BUILD", "build")
SEBRA = str(BUILD / "sebra")
SANITIZED = "SEBRA_SANITIZED" in os.environ

# Only there to end a test that hangs.
PATIENCE = 300

TRUE, FALSE, ERROR, UNKNOWN = range(4)


def run(command, stdin="", **options):
    options = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, **options}
    return subprocess.run([str(word) for word in command], input=stdin, encoding="utf-8",
                          errors="surrogateescape", timeout=PATIENCE, check=False, **options)


def sebra(*arguments, **options):
    return run([SEBRA, *arguments], **options)


def json_lines(text):
    return [json.loads(line) for line in text.split("\n") if line.startswith("{")]


def files(*patterns):
    """The project's files that match, as names from its root."""
    return sorted(str(path.relative_to(ROOT)) for pattern in patterns
                  for path in ROOT.glob(pattern))
