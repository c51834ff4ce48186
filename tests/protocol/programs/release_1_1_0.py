import asyncio

from custom_components.lg_rs232.protocol import MODELS, Kind, LinePool, Memory, Options, Request, Tv
from custom_components.lg_rs232.protocol.line import Manner


async def main(port):
    options, memory = Options(poll_volume=False, max_volume=50), Memory(data={"kf": "14"})
    async with (
        LinePool().use(port, 9600) as line,
        Tv(line, MODELS["webos"], options=options, memory=memory) as tv,
    ):
        station = line.stations[1]
        tv.skip_reads(())
        tv.power.pursuits.start_seconds = 60
        await tv.turn_on()
        await tv.write("equalizer_1", 3)
        await tv.wait_for_reads()
        assert (station.should_answer, station.may_be_deaf) == (True, False)
        assert (options.meaningless, "volume" in options.unread(tv.model)) == (frozenset(), True)
        assert tv.volume.governs(0x02)
        assert [row.command for row in tv.readings.contenders("source")] == ["xb"]
        assert not tv.readings.is_first_after_silence(tv.readings[tv.readings.offered()["mute"]])

        tv.power.look_into_it()
        with line.keep_ahead(1, 0, is_needed=False):
            contrast = line.submit(Request("kg", 1, b"\x20"), Kind.SETTING, manner=Manner(stage=3))
            await asyncio.sleep(1)
            assert not contrast.done()
        assert (await contrast).ok

        tv.power.is_assumed = True
        assert station.never_replies
        station.never_replies = False
        assert not station.never_replies
        assert tv.state.memory.data == {"kf": "14", "jv equalizer_1": "0d"}
