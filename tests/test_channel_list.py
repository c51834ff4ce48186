from hypothesis import given, strategies as st
import pytest

from custom_components.lg_rs232.channels.list_reader import read_channel_list
from custom_components.lg_rs232.translated_errors import FormError

CHANNELS = {"BBC One": "1", "Film4": "14", "5 USA": "21", "Channel 4": "4", "PBS": "13-1"}


def read(text):
    return {name: number for _, name, number in read_channel_list(text)}


@pytest.mark.parametrize("mark", ["\t", ",", ", ", ";", ": ", " = ", "=", " ", "   ", " - ", " | "])
@pytest.mark.parametrize(
    "form", ["{name}{mark}{number}", "{number}{mark}{name}", '"{name}"{mark}"{number}"']
)
@pytest.mark.parametrize(
    "heading",
    [
        "",
        "\ufeff",
        "Name{mark}Number\n",
        "My channels 2026\n",
        "Kitchen\n\n",
        "Home\nNr{mark}Sender\n",
    ],
)
def test_any_order_separator_and_heading(mark, form, heading):
    lines = [form.format(name=name, mark=mark, number=it) for name, it in CHANNELS.items()]

    assert read(heading.format(mark=mark) + "\r\n,\r\n".join(lines)) == CHANNELS


@pytest.mark.parametrize(
    "number", ["13-1", "013-01", "13.1", "13\u20131", "13 \u2212 1", "１３-１"]
)
def test_a_number_with_two_parts(number):
    assert read(f"PBS = {number}") == {"PBS": "13-1"}


@pytest.mark.parametrize(
    ("text", "channels"),
    [
        ('"News, Weather",7,,\n"The ""Box""",8', {"News, Weather": "7", 'The "Box"': "8"}),
        ("1. BBC One\n2. CSI: Miami", {"BBC One": "1", "CSI: Miami": "2"}),
        ("BBC One = 1\nITV\t3", {"BBC One": "1", "ITV": "3"}),
        ("BBC One,,1", {"BBC One": "1"}),
        ("4 = 104", {"4": "104"}),
        ("A; B = 2", {"A; B": "2"}),
        ("1 BBC One\n4 Channel 4", {"BBC One": "1", "Channel 4": "4"}),
    ],
)
def test_names_stay_whole(text, channels):
    assert read(text) == channels


@pytest.mark.parametrize(
    ("text", "key", "line"),
    [
        ("5 USA 21", "ambiguous_channel", "1"),
        ("1 BBC 1\n2 BBC 2", "ambiguous_channel", "1"),
        ("BBC One,1\nChannel 4", "bad_channel_line", "2"),
        ("Channel 4\nBBC One,1", "bad_channel_line", "1"),
        ("BBC One\nBBC Two,2", "bad_channel_line", "1"),
        ("BBC One,1\n2,BBC Two", "bad_channel_line", "2"),
        ("1,BBC One,HD", "bad_channel_line", "1"),
        ("Fox;5\nPBS;13,1", "bad_channel_line", "2"),
        ("Name,Number", "bad_channel_line", "1"),
    ],
)
def test_a_line_in_doubt_is_named(text, key, line):
    with pytest.raises(FormError) as caught:
        read(text)

    assert (caught.value.key, caught.value.details["line"]) == (key, line)


@given(st.lists(st.text('ab 1,=\t"-', max_size=8), max_size=4))
def test_no_line_below_the_first_channel_is_dropped(lines):
    try:
        rows = read_channel_list("\n".join(["One = 1", *lines]))
    except FormError:
        return

    assert len(rows) == 1 + sum(bool(line.strip(' ,\t"')) for line in lines)
