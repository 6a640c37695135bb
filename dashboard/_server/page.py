"""The one page that the server has, and the small requests around it."""

from typing import Any

from jupyter_server.base.handlers import APIHandler, JupyterHandler
from tornado import web

from .visitors import Visitors

_RETRY_SECONDS = 15


class _TemplateHandler(JupyterHandler):
    def _send(self, template: str, **values: Any) -> None:
        self.finish(self.settings["jinja2_env"].get_template(template).render(base_url=self.base_url, **values))


class Page(_TemplateHandler):
    """Gives a visitor a kernel, and Voila's front end pointed at it.

    Voila's own handler would compile nbconvert's templates and read each widget's messages again for every visitor,
    which takes longer than the kernel does.
    """

    def initialize(self, visitors: Visitors, page_config: dict[str, Any]) -> None:
        """Take the route's arguments. ``page_config`` is what Voila's front end reads."""
        self._visitors, self._page_config = visitors, page_config
        self._has_left = False

    @web.authenticated
    async def get(self) -> None:
        """Send the dashboard, or a page that says why not and tries again."""
        self.set_header("Cache-Control", "no-store")
        try:
            place = await self._visitors.admit(lambda: self._has_left)
        except Exception:
            self.log.exception("A visitor's kernel did not start")
            self._apologize(500, "failed.html")
            return
        if place is None:
            self._apologize(503, "full.html")
            return
        theme = self.get_argument("theme", "")
        if theme not in ("light", "dark"):
            theme = "auto"
        page_config = self._page_config | {"kernelId": place.kernel_id}
        self.xsrf_token  # noqa: B018  (this sets the cookie without which a closing tab cannot free its kernel)
        self._send("page.html", page_config=page_config, widget_id=place.widget_id, theme=theme)

    @web.authenticated
    def head(self) -> None:
        """Answer a link checker without starting a kernel."""

    def on_connection_close(self) -> None:
        """Note that the visitor stopped waiting."""
        self._has_left = True

    def _apologize(self, status: int, template: str) -> None:
        self.set_status(status)
        self.set_header("Retry-After", _RETRY_SECONDS)
        self._send(template, retry_seconds=_RETRY_SECONDS)


class _KernelRequest(APIHandler):
    def initialize(self, visitors: Visitors) -> None:
        """Take the route's arguments."""
        self._visitors = visitors


class KernelStatus(_KernelRequest):
    """Asked by Voila as it connects, and by a page that is still loading or has lost its socket."""

    @web.authenticated
    def get(self, kernel_id: str) -> None:
        """Describe the kernel as Jupyter does, or answer 404. Asking keeps the kernel waiting for its page."""
        self.set_header("Cache-Control", "no-store")
        if self._visitors.keep_waiting(kernel_id):
            self.finish(self.kernel_manager.kernel_model(kernel_id))
        else:
            self.set_status(404)  # not raised, since that would be logged as a fault
            self.finish({"message": "The kernel is gone."})


class Leave(_KernelRequest):
    """Where a tab that closes or reloads sends its beacon."""

    @web.authenticated
    def post(self, kernel_id: str) -> None:
        """Free the kernel."""
        self._visitors.release(kernel_id)
        self.set_status(204)


class Health(web.RequestHandler):
    """For a monitor or a load balancer. It needs no token and starts no kernel."""

    def initialize(self, visitors: Visitors) -> None:
        """Take the route's arguments."""
        self._visitors = visitors

    def get(self) -> None:
        """Say whether visitors can be served, and how many there are."""
        visitors, status = self._visitors, "ok"
        if visitors.is_failing:
            status = "failing"
            self.set_status(503)
        elif visitors.count >= visitors.limit:
            status = "full"
        self.set_header("Cache-Control", "no-store")
        self.write({"status": status, "visitors": visitors.count, "max_visitors": visitors.limit})

    head = get


class Refusal(_TemplateHandler):
    """A plain page for any request that no route takes."""

    def initialize(self, status: int) -> None:
        """Take the route's arguments."""
        self._status = status

    async def prepare(self, **kwargs: Any) -> None:
        """Answer with the status, whatever the method."""
        self.set_status(self._status)
        self._send("error.html", status_code=self._status)

    def check_xsrf_cookie(self) -> None:
        """Check nothing, since nothing is done."""
