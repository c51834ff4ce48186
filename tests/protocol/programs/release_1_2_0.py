from custom_components.lg_rs232.protocol import (
    DeviceKind,
    Line,
    Memory,
    Options,
    Tv,
    Unsupported,
    collect_answers,
    identify,
    narrow_down,
)


async def main(port):
    found = identify("lg 32ln5406", country="DE")
    assert identify("27GN950").unsupported is Unsupported.MONITOR
    options, memory = Options(poll_mute=False, poll_source=False), Memory(pause=0.06)
    async with Line(port) as line, Tv(line, found.models[0], options=options, memory=memory) as tv:
        assert tv.model.kind is DeviceKind.TV
        await tv.turn_on()
        await tv.write("mute", True)
        await tv.refresh("source", "contrast")
        assert tv.state.values["source"] == "HDMI 1"
        assert tv.model in narrow_down(found.models, await collect_answers(line, 1))
