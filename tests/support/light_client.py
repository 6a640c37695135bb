"""A visitor without a browser: it asks for the page and speaks the widget protocol as the page would.

It works with bolt-dashboard and with stock Voila, and costs so little that one process can be a crowd::

    async with LightClient(server.url) as visitor:
        await visitor.set(visitor.slider("bolt-count"), value=6)
        await visitor.until(lambda: visitor.text("bolt_force") == "116.6 kN")
"""

import asyncio
import json
import re
import socket
import uuid
from concurrent.futures import ThreadPoolExecutor
from html import unescape
from http.cookies import SimpleCookie
from urllib.parse import urlsplit

from jupyter_server.services.kernels.connection.base import (
    deserialize_binary_message,
    deserialize_msg_from_ws_v1,
    serialize_msg_to_ws_v1,
)
from tornado.httpclient import HTTPRequest
from tornado.simple_httpclient import SimpleAsyncHTTPClient
from tornado.websocket import websocket_connect

NEWER_PROTOCOL = "v1.kernel.websocket.jupyter.org"
PATIENCE = 90  # seconds


def run(coroutine):
    """Run a coroutine from a test. It gets a thread of its own, since Playwright may hold this one's loop."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


def default_bolt_force(count, ratio=0.75):
    """The default design's bolt force as shown: a share of M20 8.8's proof load, and 0.25 of 1.1 × 140 kN."""
    return f"{ratio * 146.8764 + 38.5 / count:#.4g} kN"


def _pack(part):
    return json.dumps(part).encode()


class LightClient:
    """``models`` maps each widget's id to its current state, and ``messages`` holds the (id, content) of custom ones.

    ``fragment`` is the part of a link after "#". With ``older_protocol`` it connects as a browser does on a retry.
    """

    def __init__(self, url, fragment="", older_protocol=False):
        self.url, self.base = url, url.partition("?")[0]
        self.fragment, self.older_protocol = fragment, older_protocol
        self.models, self.messages = {}, []
        self.kinds = set()  # the types of all the kernel messages that came
        self.kernel_id = self.socket = self.execution_state = None
        self.is_closed = False
        self._session = str(uuid.uuid4())
        self._cookies = SimpleCookie()
        self._unanswered = set()
        self._changed = asyncio.Event()

    async def __aenter__(self):
        await self.arrive()
        return self

    async def __aexit__(self, *_):
        await self.leave()

    async def arrive(self):
        """Do all that a page does before it can be used, but for fetching its scripts."""
        await self.fetch_page()
        await self.start()

    async def start(self):
        """Do what a page's scripts do once they have come."""
        await self.connect()
        await self.fetch_widgets()
        hello = {"type": "hello", "fragment": self.fragment, "saved": None, "address": self.base}
        await self.send(self.script("Storage"), hello)

    async def fetch_page(self):
        page = await self._request(self.url)
        self.kernel_id = re.search('"kernelId": "([^"]+)"', page.body.decode())[1]
        await self._request(f"{self.base}api/kernels/{self.kernel_id}")

    @property
    def socket_url(self):
        return f"ws{self.base[4:]}api/kernels/{self.kernel_id}/channels?session_id={self._session}"

    def drop_a_handshake(self):
        """Ask for the socket, and be gone before the answer."""
        address = urlsplit(self.socket_url)
        headers = self._headers() | {
            "Host": address.netloc,
            "Connection": "Upgrade",
            "Upgrade": "websocket",
            "Sec-WebSocket-Version": "13",
            "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
            "Sec-WebSocket-Protocol": NEWER_PROTOCOL,
        }
        lines = [f"GET {address.path}?{address.query} HTTP/1.1", *(": ".join(each) for each in headers.items())]
        with socket.create_connection((address.hostname, address.port)) as connection:
            connection.sendall("\r\n".join([*lines, "", ""]).encode())

    async def connect(self):
        request = HTTPRequest(
            self.socket_url, headers=self._headers(), connect_timeout=PATIENCE, request_timeout=PATIENCE
        )
        self.is_closed = False
        self.socket = await websocket_connect(
            request,
            on_message_callback=self._receive,
            compression_options={},
            max_message_size=2**28,
            subprotocols=None if self.older_protocol else [NEWER_PROTOCOL],
        )
        self.socket.protocol.set_nodelay(True)
        await self.ask("kernel_info_request", {})

    async def fetch_widgets(self):
        control = {"comm_id": uuid.uuid4().hex, "data": {}}
        self.post("comm_open", control | {"target_name": "jupyter.widget.control"}, {"version": "1.0.0"})
        await self.ask("comm_msg", control | {"data": {"method": "request_states"}})
        self.post("comm_close", control)

    async def disconnect(self):
        """Close the socket without giving up the kernel."""
        if self.socket and not self.is_closed:
            self.socket.close()
            await self.until(lambda: self.is_closed)

    async def leave(self):
        """Free the kernel, as a closing tab does."""
        await self.disconnect()
        if self.kernel_id and "_xsrf" in self._cookies:  # stock Voila does not set it
            address = f"{self.base}voila/api/shutdown/{self.kernel_id}"
            await self._request(address, method="POST", body=f"_xsrf={self._cookies['_xsrf'].value}")

    def with_class(self, name):
        """The id of the first widget with a CSS class."""
        return next(key for key, state in self.models.items() if name in state.get("_dom_classes", ()))

    def slider(self, name):
        """The id of the slider that has, or is inside a box that has, a CSS class such as "bolt-count"."""
        waiting = [self.with_class(name)]
        while not self.models[waiting[0]]["_model_name"].endswith("SliderModel"):
            children = self.models[waiting.pop(0)].get("children", ())
            waiting += [each.removeprefix("IPY_MODEL_") for each in children]
        return waiting[0]

    def script(self, name):
        """The id of the anywidget whose class has this name."""
        return next(key for key, state in self.models.items() if state.get("_anywidget_id", "").endswith(f".{name}"))

    def text(self, key):
        """The text at the start of the element with this data-key, or None."""
        for state in self.models.values():
            html = state.get("value")
            if isinstance(html, str) and (found := re.search(f'data-key="{key}"[^>]*>([^<]*)', html)):
                return " ".join(unescape(found[1]).split())
        return None

    async def show_six_bolts(self):
        """Move a slider of the default design, and wait for the right answer."""
        await self.set(self.slider("bolt-count"), value=6)
        await self.until(lambda: self.text("bolt_force") == default_bolt_force(6))

    async def set(self, widget, **state):
        """Change a widget's state, and wait until the kernel has dealt with it, as a slider does between steps."""
        self.models[widget] |= state
        await self.ask(
            "comm_msg", {"comm_id": widget, "data": {"method": "update", "state": state, "buffer_paths": []}}
        )

    async def send(self, widget, content, buffers=()):
        """Send a widget a custom message, and wait until the kernel has dealt with it."""
        await self.ask("comm_msg", {"comm_id": widget, "data": {"method": "custom", "content": content}}, buffers)

    async def ask(self, kind, content, buffers=()):
        """Send a kernel message, and wait until the kernel is idle again."""
        message_id = self.post(kind, content, buffers=buffers)
        self._unanswered.add(message_id)
        await self.until(lambda: message_id not in self._unanswered)

    def post(self, kind, content, metadata=None, buffers=()):
        """Send a kernel message without waiting, and return its id."""
        header = {"msg_id": uuid.uuid4().hex, "msg_type": kind, "session": self._session, "version": "5.3"}
        message = {"header": header, "parent_header": {}, "metadata": metadata or {}, "content": content}
        if self.older_protocol:
            assert not buffers, "this client sends buffers only by the newer protocol"
            self.socket.write_message(json.dumps(message | {"channel": "shell"}))
        else:
            parts = [*map(_pack, message.values()), *buffers]
            self.socket.write_message(serialize_msg_to_ws_v1(parts, "shell"), binary=True)
        return header["msg_id"]

    async def until(self, condition, seconds=PATIENCE):
        """Wait until ``condition()``, which is tried after each message, and return its value."""
        async with asyncio.timeout(seconds):
            while not (result := condition()):
                if self.is_closed:
                    raise ConnectionError("the server closed the socket")
                self._changed.clear()
                await self._changed.wait()
        return result

    def _receive(self, frame):
        self._changed.set()
        if frame is None:
            self.is_closed = True
            return
        header, parent, content = self._unpack(frame)
        kind = header["msg_type"]
        self.kinds.add(kind)
        if kind == "status":
            self.execution_state = content["execution_state"]
            if self.execution_state == "idle":
                self._unanswered.discard(parent.get("msg_id"))
        elif kind == "comm_open":
            self.models[content["comm_id"]] = content["data"]["state"]
        elif kind == "comm_close":
            self.models.pop(content["comm_id"], None)
        elif kind == "comm_msg":
            self._apply(content["comm_id"], content["data"])

    def _unpack(self, frame):
        if not self.older_protocol:
            header, parent, _, content, *_ = deserialize_msg_from_ws_v1(frame)[1]
            return json.loads(header), json.loads(parent), json.loads(content)
        message = json.loads(frame) if isinstance(frame, str) else deserialize_binary_message(frame)
        return message["header"], message["parent_header"], message["content"]

    def _apply(self, widget, data):
        if data["method"] == "update_states":
            self.models = {key: each["state"] for key, each in data["states"].items()}
        elif data["method"] == "update" and widget in self.models:
            self.models[widget] |= data["state"]
        elif data["method"] == "custom":
            self.messages.append((widget, data["content"]))

    def _headers(self):
        return {"Cookie": "; ".join(f"{name}={each.coded_value}" for name, each in self._cookies.items())}

    async def _request(self, url, **options):
        client = SimpleAsyncHTTPClient(force_instance=True)  # the shared one makes ten requests at a time
        try:
            response = await client.fetch(
                url, headers=self._headers(), connect_timeout=PATIENCE, request_timeout=PATIENCE, **options
            )
        finally:
            client.close()
        for line in response.headers.get_list("Set-Cookie"):
            self._cookies.load(line)
        return response
