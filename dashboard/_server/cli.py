"""The command line."""

import argparse
import os
import re
import secrets
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

from boltcore import InputError, Review, __version__
from boltcore._teaching.lessons.library import FOLDER_VARIABLE, prove

from .settings import DESIGN_VARIABLE, Settings, is_loopback

TOKEN_VARIABLE = "BOLT_DASHBOARD_TOKEN"


def _whole(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        if not (text.isdecimal() and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {low} to {high}")
        return int(text)

    return read


def _parser() -> argparse.ArgumentParser:
    usual = Settings()
    parser = argparse.ArgumentParser(prog="bolt-dashboard", description="Serve the dashboard.", allow_abbrev=False)
    add = parser.add_argument
    add("design", nargs="?", metavar="DESIGN.json", help="a saved design or review to open on")
    add("--port", type=_whole(0, 65535), default=usual.port, metavar="N", help="0 picks a free one (%(default)s)")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--lessons", metavar="FOLDER", help="a folder of your own lesson files")
    add("--version", action="version", version=f"boltcore {__version__}")
    add = parser.add_argument_group("hosting").add_argument
    add("--host", default=usual.host, metavar="ADDRESS", help="any but loopback needs a token (%(default)s)")
    add("--token", help=f"what visitors must give; or set {TOKEN_VARIABLE}; one is made up if needed")
    add("--no-token", action="store_true", help="let anyone who can reach the address in")
    add("--base-url", default=usual.base_url, metavar="PATH", help="the path behind a proxy, such as /bolts/")
    add("--allow-host", action="append", default=[], metavar="NAME", help="a Host name that a proxy passes on")
    add("--max-visitors", type=_whole(1, 10_000), default=usual.max_visitors, metavar="N", help="(%(default)s)")
    add("--preheat", type=_whole(0, 200), default=usual.preheat, metavar="N", help="pages kept ready (%(default)s)")
    add(
        "--idle-timeout",
        type=_whole(1, 10**6),
        default=usual.idle_timeout,
        metavar="SECONDS",
        help="before a kernel with no open tab is stopped (%(default)s)",
    )
    return parser


def read_settings(argv: Sequence[str] | None) -> Settings:
    """Check everything that the kernels will read, so that a mistake shows here and not in a visitor's page."""
    arguments = _parser().parse_args(argv)
    if arguments.design:
        Review.load(arguments.design)
        os.environ[DESIGN_VARIABLE] = str(Path(arguments.design).resolve())
    if arguments.lessons:
        if not (files := sorted(Path(arguments.lessons).glob("*.toml"))):
            raise InputError(f"There is no lesson file (*.toml) in {arguments.lessons!r}.", "--lessons")
        for path in files:
            prove(path)
        os.environ[FOLDER_VARIABLE] = str(Path(arguments.lessons).resolve())
    if not re.fullmatch(r"[\w/.~@%+-]*", arguments.base_url):
        raise InputError(f"{arguments.base_url!r} is not a path such as /bolts/.", "--base-url")
    token = arguments.token or os.environ.pop(TOKEN_VARIABLE, "")
    if token and arguments.no_token:
        raise InputError("Give a token or opt out of one, but not both.", "--token", "--no-token")
    if not (token or arguments.no_token or is_loopback(arguments.host)):
        token = secrets.token_urlsafe(18)
    return Settings(
        host=arguments.host,
        port=arguments.port,
        base_url=f"/{arguments.base_url.strip('/')}/".replace("//", "/"),
        token=token,
        allowed_hosts=tuple(arguments.allow_host),
        max_visitors=arguments.max_visitors,
        preheat=arguments.preheat,
        idle_timeout=arguments.idle_timeout,
        open_browser=not arguments.no_browser,
    )


def main(argv: Sequence[str] | None = None) -> int:
    try:
        settings = read_settings(argv)
        from .app import serve  # Voila takes seconds to import, which --help and a typo should not wait for

        serve(settings)
    except InputError as error:
        print(f"bolt-dashboard: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0
