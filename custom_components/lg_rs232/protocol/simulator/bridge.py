"""A simulated cable on a loopback socket."""

import asyncio
from typing import Final, Self, cast

from .cable import Cable

_LOOPBACK: Final = "127.0.0.1"


class Bridge:
    """A network bridge on loopback, which serves one client at a time."""

    def __init__(self, cable: Cable, tcp_port: int = 0) -> None:
        """Prepare the bridge, on a free TCP port unless one is given."""
        self.cable = cable
        cable.on_data = self.send
        self.greeting = b""
        self.connections = 0
        self.client: asyncio.Transport | None = None
        self._tcp_port = tcp_port
        self._server: asyncio.Server | None = None
        self._transports: set[asyncio.Transport] = set()

    async def __aenter__(self) -> Self:
        """Start the bridge."""
        await self.plug_in()
        return self

    async def __aexit__(self, *_: object) -> None:
        """Stop the bridge."""
        await self.unplug()

    @property
    def port(self) -> str:
        """The name to open."""
        return f"socket://{_LOOPBACK}:{self._tcp_port}"

    async def plug_in(self) -> None:
        """Start listening."""
        self._server = await asyncio.get_running_loop().create_server(
            lambda: _Connection(self), _LOOPBACK, self._tcp_port
        )
        self._tcp_port = self._server.sockets[0].getsockname()[1]

    async def unplug(self) -> None:
        """Stop listening, and hang up."""
        if self._server is not None:
            server, self._server = self._server, None
            server.close()
            self.cable.close()
            for transport in list(self._transports):
                transport.abort()
            await server.wait_closed()

    def forget_client(self) -> None:
        """Let the connection die without closing, as after a power cut."""
        self.client = None

    def send(self, data: bytes) -> None:
        """Give bytes to the client."""
        if self.client is not None and not self.client.is_closing():
            self.client.write(data)

    def accept(self, transport: asyncio.Transport) -> None:
        """Serve a new connection, or hang up if there is a client."""
        self._transports.add(transport)
        if self.client is not None or self._server is None:
            transport.close()
            return
        self.client = transport
        self.connections += 1
        self.send(self.greeting)

    def drop(self, transport: asyncio.Transport) -> None:
        """Forget a connection that has closed."""
        self._transports.discard(transport)
        if transport is self.client:
            self.client = None


class _Connection(asyncio.Protocol):
    _transport: asyncio.Transport

    def __init__(self, bridge: Bridge) -> None:
        self._bridge = bridge

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self._transport = cast("asyncio.Transport", transport)
        self._bridge.accept(self._transport)

    def data_received(self, data: bytes) -> None:
        if self._transport is self._bridge.client:
            self._bridge.cable.write(data)

    def connection_lost(self, exc: Exception | None) -> None:
        self._bridge.drop(self._transport)
