"""Describes what the protocol package offers, so that releases can be compared.

Usage, for a new release: python -m tests.protocol.public_api > tests/data/api/VERSION.json
"""

import asyncio
import inspect
import json

from custom_components.lg_rs232 import protocol
from custom_components.lg_rs232.protocol import cli, jobs, simulator


def parameters(function):
    return [
        f"{each.name}:{each.kind.name.lower()}{'' if each.default is each.empty else '='}"
        for each in inspect.signature(function).parameters.values()
    ]


def members(name, thing):
    """Yield each public member of a class or an instance, with its parameters if it is a method."""
    for member in dir(thing):
        if member in ("__aenter__", "__aexit__") or not member.startswith("_"):
            value = inspect.getattr_static(thing, member)
            if not any(member in vars(base) for base in (str, int, BaseException)):
                yield f"{name}.{member}", parameters(value) if inspect.isfunction(value) else []


async def describe(*, with_inner_members=False):
    """Return the parameters of every public name and member.

    Releases 1.0.0 and 1.1.0 also listed the members of a line's and a TV's inner objects. Those
    keep working, but no new ones are promised.
    """
    named = {name: getattr(protocol, name) for name in protocol.__all__}
    named |= {f"simulator.{name}": getattr(simulator, name) for name in simulator.__all__}
    named |= {"jobs.Kind": jobs.Kind, "cli.main": cli.main}
    api = {}
    for name, thing in named.items():
        api[name] = parameters(thing) if inspect.isfunction(thing) else []
        if inspect.isclass(thing):
            api |= members(name, thing)
            if inspect.isfunction(thing.__init__):
                api[name] = parameters(thing.__init__)

    # What __init__ sets shows only on an instance.
    line = protocol.Line("unopened")
    tv = protocol.Tv(line, protocol.MODELS["47ly3d"])
    cable = simulator.Cable(simulator.SimulatedTv())
    async with simulator.PseudoTerminal(cable) as terminal:
        instances = {
            "LgError": protocol.LgError("tv_off"),
            "Line": line,
            "Model": tv.model,
            "Tv": tv,
            "simulator.Bridge": simulator.Bridge(cable),
            "simulator.Cable": cable,
            "simulator.PseudoTerminal": terminal,
            "simulator.SimulatedTv": cable.tvs[0],
        }
    if with_inner_members:
        instances |= {"Line.link": line.link, "Line.stations[]": line.stations[1]}
        instances |= {
            f"Tv.{part}": getattr(tv, part) for part in ("poller", "power", "readings", "volume")
        }
    for name, thing in instances.items():
        api |= members(name, thing)
    api |= {f"MODELS[{key}]": [] for key in protocol.MODELS}
    api |= {f"simulator.FAULTS[{key}]": [] for key in simulator.FAULTS}
    return api


if __name__ == "__main__":
    lines = [
        f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in sorted(asyncio.run(describe()).items())
    ]
    print("{", ",\n".join(lines), "}", sep="\n")  # noqa: T201
