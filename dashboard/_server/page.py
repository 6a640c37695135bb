"""The one page that the server has, and who is let in to it."""

import asyncio
import re
from typing import Any

from tornado import web
from voila.request_info_handler import RequestInfoSocketHandler
from voila.tornado.handler import TornadoVoilaHandler

_OTHER_HOSTS = re.compile(r'<link[^>]+href="https://[^>]+>')
_KERNEL_ID = re.compile(r'"kernelId": "([0-9a-f-]{36})"')
_HEAD = (
    "<title>boltcore</title><style>html[data-bolt-theme=dark] body{background:#12161c}"
    "@media (prefers-color-scheme:dark){html[data-bolt-theme=auto] body{background:#12161c}}</style>"
)


class Visitors:
    """Counts the kernels handed to visitors, and the pages still on their way to one."""

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self.arriving = 0
        self.kernels: set[str] = set()

    async def admit(self, running: Any) -> bool:
        # A reload asks for its new kernel just before its old one has stopped, so a full house waits a moment.
        for _ in range(20):
            self.kernels = {each for each in self.kernels if each in running}
            if self.arriving + len(self.kernels) < self.limit:
                self.arriving += 1
                return True
            await asyncio.sleep(0.1)
        return False


class Page(TornadoVoilaHandler):
    def initialize(self, visitors: Visitors, **kwargs: Any) -> None:
        super().initialize(**kwargs)
        self._visitors = visitors

    @web.authenticated
    async def get(self) -> None:
        # The stylesheet does dark mode itself. Voila would give up its preheated kernel over these arguments.
        theme = self.get_argument("theme", "")
        theme = theme if theme in ("light", "dark") else "auto"
        for name in ("theme", "template"):
            self.request.arguments.pop(name, None)
        if not await self._visitors.admit(self.kernel_manager):
            self.set_status(503)
            self.set_header("Retry-After", "15")
            await self.finish(self.render_template("full.html"))
            return
        self.xsrf_token  # noqa: B018  (this sets the cookie without which a closing tab cannot free its kernel)
        is_arriving = True
        try:
            async for html in self.get_generator():
                if is_arriving and (found := _KERNEL_ID.search(html)):
                    self._visitors.kernels.add(found[1])
                    self._visitors.arriving -= 1
                    is_arriving = False
                    RequestInfoSocketHandler._cache.pop(found[1], None)  # Voila would keep this for ever
                html = re.sub("<html[^>]*>", f'<html lang="en" data-bolt-theme="{theme}">', html, count=1)
                self.write(re.sub("<title>.*?</title>", _HEAD, _OTHER_HOSTS.sub("", html), count=1))
                self.flush()
        finally:
            self._visitors.arriving -= is_arriving
