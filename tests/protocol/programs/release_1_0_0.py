import asyncio

from custom_components.lg_rs232.protocol import MODELS, Line, PowerState, Request, Tv
from custom_components.lg_rs232.protocol.jobs import Kind


async def main(port):
    async with Line(port) as line, Tv(line, MODELS["webos"], 1, max_volume=40) as tv:
        states = []
        tv.on_change = states.append
        tv.poller.skipped = frozenset({"tint"})
        await tv.power.turn_on()
        await tv.power.wait_until_steady()
        await tv.poller.wait_for_reads()
        assert tv.power.state is PowerState.ON
        assert "tint" not in states[-1].values

        await tv.write("source", "HDMI 2")
        tv.volume.maximum = 30
        await tv.volume.set(80)
        await tv.volume.step(up=False)
        for _ in range(70):
            await tv.poll()
            await asyncio.sleep(1)
        assert tv.readings.value(tv.readings.active("volume")) == 29
        assert (await line.ask(Request("xb", 1, b"\xff"), Kind.SETTING)).data == "91"
        assert line.stations[1].round_trips.patience > line.stations[1].round_trips.usual
        assert not line.is_crowded

        await tv.power.turn_off()
        await tv.power.wait_until_steady()
        assert states[-1].power is PowerState.OFF
