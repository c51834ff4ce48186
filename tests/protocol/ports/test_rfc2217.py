from itertools import pairwise

from hypothesis import given, strategies as st

from custom_components.lg_rs232.protocol.ports.rfc2217 import Rfc2217Client

# What ser2net 4.3 opens with, then a reply with an FF and a modem report inside it.
STREAM = bytes.fromhex("fffb03 fffd03 fffb01 fffe01 fffd00 fffb00 fffd2c") + (
    b"\xff\xffa 01 \xff\xfa\x2c\x6b\xff\xff\xff\xf0OK\xff\xf101x\xff\xfd\x2c"
)
ANSWER = "fffe01 fffa2c0100002580fff0 fffa2c0208fff0 fffa2c0301fff0 fffa2c0401fff0 fffa2c0501fff0"


@given(st.sets(st.integers(0, len(STREAM))))
def test_commands_are_stripped_and_answered_wherever_the_stream_is_cut(cuts):
    client, edges = Rfc2217Client(9600), sorted({0, len(STREAM), *cuts})

    data, answers = zip(*(client.feed(STREAM[a:b]) for a, b in pairwise(edges)), strict=True)

    assert b"".join(data) == b"\xffa 01 OK01x"
    assert b"".join(answers) == bytes.fromhex(ANSWER)


def test_a_command_that_never_ends_does_not_swallow_the_stream():
    client = Rfc2217Client(9600)

    data = b"".join(client.feed(chunk)[0] for chunk in [b"\xff\xfa", *[b"a 01 OK01x"] * 50])

    assert data.count(b"a 01 OK01x") == 50
