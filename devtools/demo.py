"""Starts Home Assistant with a TV already added, and a dashboard that shows it."""

from argparse import ArgumentParser, Namespace
import asyncio
from contextlib import AsyncExitStack, suppress
import json
from pathlib import Path
import shutil
import signal
import sys
from tempfile import TemporaryDirectory
from typing import Any, Final

from homeassistant.util import slugify
from homeassistant.util.yaml import dump, load_yaml_dict

from custom_components.lg_rs232.protocol import (
    BAUD_RATES,
    DEFAULT_BAUD_RATE,
    MODELS,
    LgError,
    Line,
    Model,
    check_set_id,
    detect,
    probe,
)
from custom_components.lg_rs232.protocol.simulator import Cable, PseudoTerminal, SimulatedTv
from custom_components.lg_rs232.registry import platform_of

from . import INTEGRATION, ROOT
from .hass_config import (
    free_port,
    include_editable_files,
    link_integration,
    write_config,
    write_entry,
)
from .hass_process import run_hass

_DASHBOARD: Final = "lg-tv"
_SIMULATED_MODEL: Final = "tv_2010"
_USUAL_HTTP_PORT: Final = 8123
_EMPTY_CARD: Final = {"type": "vertical-stack", "cards": []}


def _remote(model: Model) -> dict[str, Any]:
    """Return the ready-made remote, less what the model lacks."""
    remote = load_yaml_dict(ROOT / "dashboards" / "remote.yaml")
    player, source, *grids = remote["cards"]
    if "screen_mute" not in model.rows:
        del player["entities"][1:]
    for grid in grids:  # an empty card keeps the other buttons in their places
        grid["cards"] = [
            each if each["tap_action"]["data"]["command"] in model.keys else _EMPTY_CARD
            for each in grid["cards"]
        ]
    return remote | {"cards": [player, source, *(grids if model.keys else ())]}


def _dashboard(model: Model) -> dict[str, Any]:
    """Return the ready-made remote, with the model's settings beside it."""
    texts = json.loads((INTEGRATION / "translations" / "en.json").read_bytes())["entity"]
    entities = [
        {
            "entity": f"{platform}.lg_tv_{slugify(texts[platform][row.key]['name'])}",
            "name": {"type": "entity"},
        }
        for platform in ("select", "switch", "number")
        for row in model.controls
        if platform_of(row) == platform and row not in model.if_answered
    ]
    cards = [
        _remote(model),
        {"type": "entities", "entities": entities, "show_header_toggle": False},
    ]
    return {"views": [{"title": "LG TV", "cards": cards}]}


async def _model_on(port: str, arguments: Namespace) -> Model:
    async with Line(port, arguments.baudrate) as line:
        if arguments.model is not None:
            return MODELS[arguments.model]
        await probe(line, arguments.set_id)
        model, *_ = await detect(line, arguments.set_id)
    print(f"The TV looks like {model.key} ({model.label}). Give --model if it is not.")
    return model


async def _run(arguments: Namespace) -> None:
    task = asyncio.current_task()
    assert task is not None
    for stop in (signal.SIGINT, signal.SIGTERM, signal.SIGHUP):
        asyncio.get_running_loop().add_signal_handler(stop, task.cancel)
    async with AsyncExitStack() as stack:
        if (port := arguments.port) is None:
            tv = SimulatedTv(arguments.model or _SIMULATED_MODEL, arguments.set_id)
            tv.answer_time = arguments.reply_ms / 1000
            terminal = PseudoTerminal(Cable(tv, baudrate=arguments.baudrate))
            port, model = (await stack.enter_async_context(terminal)).port, tv.model
        else:
            model = await _model_on(port, arguments)
        set_id = check_set_id(arguments.set_id, model.max_set_id)

        folder = Path(stack.enter_context(TemporaryDirectory(prefix="lg-rs232-demo-")))
        http_port = free_port(_USUAL_HTTP_PORT)
        board = {"mode": "yaml", "filename": "tv.yaml", "title": "LG TV", "icon": "mdi:remote-tv"}
        write_config(
            folder, http_port, {"lovelace": {"dashboards": {_DASHBOARD: board}}, "sun": {}}
        )
        include_editable_files(folder)
        shutil.copytree(
            ROOT / "blueprints" / "automation",
            folder / "blueprints" / "automation" / INTEGRATION.name,
        )
        (folder / "tv.yaml").write_text(dump(_dashboard(model)))
        link_integration(folder)
        data = {"device": port, "baudrate": arguments.baudrate, "set_id": set_id}
        write_entry(folder, "LG TV", {**data, "model": model.key})

        print("Starting Home Assistant", flush=True)
        hass = await stack.enter_async_context(run_hass(folder, http_port))
        print(f"Open {hass.url}{_DASHBOARD}\nLog: {hass.log}\nCtrl-C stops everything.", flush=True)
        await hass.process.wait()


def main() -> None:
    """Run until Ctrl-C."""
    parser = ArgumentParser(prog="scripts/demo", description=__doc__)
    parser.add_argument("port", nargs="?", help="a real TV's port; default: a simulated TV")
    parser.add_argument("--model", choices=MODELS, help="default: detected on a real TV")
    parser.add_argument("--reply-ms", type=int, default=20, help="how slow the simulated TV is")
    parser.add_argument("--set-id", type=int, default=1)
    parser.add_argument("--baudrate", type=int, choices=BAUD_RATES, default=DEFAULT_BAUD_RATE)
    try:
        with suppress(asyncio.CancelledError):
            asyncio.run(_run(parser.parse_args()))
    except LgError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
