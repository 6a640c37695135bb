"""The command line."""

import argparse
import contextlib
import os
import re
import secrets
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from urllib.parse import quote

from boltcore import InputError, Review, __version__
from boltcore._base import quoted
from boltcore._teaching import FOLDER_VARIABLE, prove

from .settings import DESIGN_VARIABLE, HIDE_ANSWERS_VARIABLE, KEEP_NOTHING_VARIABLE, Settings, is_loopback

TOKEN_VARIABLE = "BOLT_DASHBOARD_TOKEN"
_LEAST_MEMORY = 200  # MB, below which even a report cannot be made


def _whole_number(low: int, high: int) -> Callable[[str], int]:
    def read(text: str) -> int:
        """The number in an argument, if it is in range."""
        if not (text.isdecimal() and len(text) < 20 and low <= int(text) <= high):
            raise argparse.ArgumentTypeError(f"{quoted(text)} is not a whole number from {low} to {high}")
        return int(text)

    return read


def _parser() -> argparse.ArgumentParser:
    usual = Settings()
    parser = argparse.ArgumentParser(prog="bolt-dashboard", description="Serve the dashboard.", allow_abbrev=False)
    add = parser.add_argument
    add("design", nargs="?", metavar="DESIGN.json", help="a saved design or review to open on")
    add("--port", type=_whole_number(0, 65535), default=usual.port, metavar="N", help="0 picks one (%(default)s)")
    add("--no-browser", action="store_true", help="do not open a browser")
    add("--version", action="version", version=f"boltcore {__version__}")

    add = parser.add_argument_group("teaching").add_argument
    add("--lessons", metavar="FOLDER", help="a folder of your own lesson files")
    add("--hide-answers", action="store_true", help="do not offer answer keys to visitors")
    add("--keep-nothing", action="store_true", help="leave no work in the browser, for shared computers")

    add = parser.add_argument_group("hosting").add_argument
    add("--host", default=usual.host, metavar="ADDRESS", help="any but loopback needs a token (%(default)s)")
    add("--token", help=f"what visitors must give; or set {TOKEN_VARIABLE}; one is made up if needed")
    add("--no-token", action="store_true", help="let anyone who can reach the address in")
    add("--base-url", default=usual.base_url, metavar="PATH", help="the path behind a proxy, such as /bolts/")
    add("--allow-host", action="append", default=[], metavar="NAME", help="a Host name that a proxy passes on")
    add("--max-visitors", type=_whole_number(1, 10_000), metavar="N", help="(as many as the memory allows)")
    add(
        "--max-memory",
        type=_whole_number(0, 10**6),
        default=usual.max_memory,
        metavar="MB",
        help="what one visitor may take, on Linux; 0 is no limit (%(default)s)",
    )
    add("--preheat", type=_whole_number(0, 200), default=usual.preheat, metavar="N", help="kept ready (%(default)s)")
    add(
        "--idle-timeout",
        type=_whole_number(1, 10**6),
        default=usual.idle_timeout,
        metavar="SECONDS",
        help="how long a kernel waits for a tab that lost its connection (%(default)s)",
    )
    return parser


def _base_url(path: str) -> str:
    """``path`` as a browser will send it."""
    parts = [each for each in path.split("/") if each]
    if not re.fullmatch(r"([\w/.~@+-]|%[0-9A-Fa-f]{2})*", path) or {".", ".."} & set(parts):
        raise InputError(f"{quoted(path)} is not a path such as /bolts/.", "--base-url")
    return "/" + "".join(f"{quote(each, safe='@+%')}/" for each in parts)


def _host_name(text: str) -> str:
    """``text`` as a browser will send it, but without a port, which a proxy may change."""
    name = text.lower()
    if re.fullmatch(r"[0-9a-f]*:[0-9a-f]*:[0-9a-f:.]*", name):
        return f"[{name}]"
    if found := re.fullmatch(r"(\[[0-9a-f:.]+\]|[\w-]{1,63}(?:\.[\w-]{1,63})*)\.?(?::\d+)?", name):
        with contextlib.suppress(UnicodeError):
            return found[1].encode("idna").decode()
    raise InputError(f"{quoted(text)} is not a host name such as bolts.example.edu.", "--allow-host")


def _token(arguments: argparse.Namespace) -> str:
    from_environment = os.environ.pop(TOKEN_VARIABLE, "")  # kernels have no need of it
    token: str = arguments.token or from_environment
    if token and arguments.no_token:
        raise InputError("Give a token or opt out of one, but not both.", "--token", "--no-token")
    if token or arguments.no_token or is_loopback(arguments.host):
        return token
    return secrets.token_urlsafe(18)


def _kernel_variables(arguments: argparse.Namespace) -> dict[str, str]:
    """Checks every file that the kernels will read, so that a mistake shows here and not in a visitor's page."""
    variables = {}
    if arguments.design:
        Review.load(arguments.design)
        variables[DESIGN_VARIABLE] = str(Path(arguments.design).resolve())
    if arguments.lessons:
        files = sorted(Path(arguments.lessons).glob("*.toml"))
        if not files:
            raise InputError(f"There is no lesson file (*.toml) in {arguments.lessons!r}.", "--lessons")
        for path in files:
            prove(path)
        variables[FOLDER_VARIABLE] = str(Path(arguments.lessons).resolve())
    if arguments.hide_answers:
        variables[HIDE_ANSWERS_VARIABLE] = "1"
    if arguments.keep_nothing:
        variables[KEEP_NOTHING_VARIABLE] = "1"
    return variables


def read_settings(argv: Sequence[str] | None) -> Settings:
    """The settings that the arguments ``argv`` ask for. Bad ones raise `InputError`."""
    arguments = _parser().parse_args(argv)
    if 0 < arguments.max_memory < _LEAST_MEMORY:
        raise InputError(f"A visitor needs at least {_LEAST_MEMORY} MB. Give 0 for no limit.", "--max-memory")
    return Settings(
        host=arguments.host,
        port=arguments.port,
        base_url=_base_url(arguments.base_url),
        token=_token(arguments),
        allowed_hosts=tuple(_host_name(each) for each in arguments.allow_host),
        max_visitors=arguments.max_visitors,
        max_memory=arguments.max_memory,
        preheat=arguments.preheat,
        idle_timeout=arguments.idle_timeout,
        open_browser=not arguments.no_browser,
        kernel_variables=_kernel_variables(arguments),
    )


def main(argv: Sequence[str] | None = None) -> int:
    """Run ``bolt-dashboard`` with the arguments ``argv`` until it is stopped, and return its exit status."""
    try:
        settings = read_settings(argv)
        from .app import serve  # Jupyter is slow to import, which --help and a typo should not wait for

        serve(settings)
    except InputError as error:
        print(f"bolt-dashboard: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return 0
