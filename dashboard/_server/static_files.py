"""The scripts, styles and fonts of Voila and the widget libraries: compressed once, and cached by the browser."""

import asyncio
import gzip
import hashlib
import mimetypes
from collections.abc import Iterable
from pathlib import Path

from tornado import web

_TYPES = {".js": "text/javascript", ".css": "text/css"}  # Windows's registry can give wrong ones
_ALREADY_COMPRESSED = (".woff", ".woff2", ".png", ".gif")
_A_YEAR = 365 * 24 * 3600


class StaticFiles:
    """The files under some folders, listed once, so that no request can name any other.

    ``folders`` pairs a prefix for the files' names with a folder. The first to have a name wins.
    """

    def __init__(self, folders: Iterable[tuple[str, Path]]) -> None:
        self.paths: dict[str, Path] = {}
        for prefix, folder in folders:
            for path in sorted(folder.rglob("*")):
                if path.is_file():
                    self.paths.setdefault(prefix + path.relative_to(folder).as_posix(), path)
        self.version = self._fingerprint()  # part of each address, so that an upgrade changes them all
        self._compressed: dict[str, asyncio.Future[bytes]] = {}

    async def compressed(self, name: str) -> bytes:
        """The file ``name`` in gzip format. It is made on another thread, once however many ask."""
        if name not in self._compressed:
            data = self.paths[name].read_bytes()
            self._compressed[name] = asyncio.ensure_future(asyncio.to_thread(gzip.compress, data, 6))
        return await self._compressed[name]

    def _fingerprint(self) -> str:
        digest = hashlib.sha256()
        for name, path in self.paths.items():
            status = path.stat()
            digest.update(f"{name} {status.st_size} {status.st_mtime_ns}".encode())
        return digest.hexdigest()[:12]


class StaticFile(web.RequestHandler):
    """Serves `StaticFiles`. They are public libraries, so no token is asked for."""

    def initialize(self, files: StaticFiles) -> None:
        """Take the route's arguments."""
        self._files = files

    async def get(self, version: str | None, name: str) -> None:
        """Send the file ``name``. The browser may keep it for good if ``version`` is the current one."""
        path = self._files.paths.get(name)
        if path is None:
            raise web.HTTPError(404)
        media_type = _TYPES.get(path.suffix) or mimetypes.guess_type(path)[0] or "application/octet-stream"
        self.set_header("Content-Type", media_type)
        self.set_header("X-Content-Type-Options", "nosniff")
        if version == self._files.version:
            self.set_header("Cache-Control", f"public, max-age={_A_YEAR}, immutable")
        else:
            self.set_header("Cache-Control", "no-cache")
        if "gzip" in self.request.headers.get("Accept-Encoding", "") and path.suffix not in _ALREADY_COMPRESSED:
            self.set_header("Content-Encoding", "gzip")
            self.write(await self._files.compressed(name))
        else:
            self.write(path.read_bytes())

    def compute_etag(self) -> str:
        """One tag for all the files, which saves hashing each for every visitor."""
        return f'W/"{self._files.version}"'
