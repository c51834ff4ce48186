"""Channels by name: the form, the action and the media browser."""

from homeassistant.components.media_player import MediaPlayerEntityFeature as Feature
from homeassistant.exceptions import ServiceValidationError
import pytest

from .rig import PLAYER, fails_with, open_step, submit, suggested


async def name_channels(tv, text):
    return await submit(tv, await open_step(tv, "channels"), {"channels": text} if text else {})


async def tune(tv, channel):
    await tv.call("play_media", media_content_type="channel", media_content_id=channel)


async def test_names_from_the_form_tune_in_any_case(add_tv):
    tv = await add_tv("42pq6")

    await name_channels(tv, "BBC One = 1\r\n\n  E=MC² =300 \n4 = 104")
    for channel in ("bbc one", "BBC-ONE", "e=mc2", "4", "7"):
        await tune(tv, channel)

    assert tv.entry.options == {"channels": {"BBC One": "1", "E=MC²": "300", "4": "104"}}
    assert tv.writes == [
        f"ma 01 {number} 10" for number in ("00 01", "00 01", "01 2c", "00 68", "00 07")
    ]
    assert suggested(await open_step(tv, "channels")) == {
        "channels": "BBC One = 1\nE=MC² = 300\n4 = 104"
    }


async def test_a_number_is_not_taken_for_a_name_that_looks_like_it(add_tv):
    tv = await add_tv(options={"channels": {"51": 9}})

    await tune(tv, "5-1")
    await tune(tv, "51")

    assert tv.writes == ["ma 01 00 00 05 00 01 22", "ma 01 00 00 09 00 01 22"]


async def test_an_unknown_name_sends_nothing(add_tv):
    tv = await add_tv("42pq6", options={"channels": {"BBC One": "1"}})

    with fails_with("unknown_channel", ServiceValidationError):
        await tune(tv, "BBC Nine")

    assert tv.writes == []


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("ITV", "bad_channel_line"),
        (" - = 3", "bad_channel_line"),
        ("ITV = three", "bad_channel_number"),
        ("ITV =", "bad_channel_number"),
        ("ITV = 3-1", "bad_channel_number"),
        ("ITV = 99999", "bad_channel_number"),
        ("bbc-one = 101", "repeated_channel"),
    ],
)
async def test_a_wrong_line_is_named_and_the_text_stays(add_tv, line, error):
    tv = await add_tv("webos", options={"region": "europe"})
    text = f"BBC One = 1\n{line}"

    form = await name_channels(tv, text)

    assert (form["errors"], form["description_placeholders"]["line"]) == ({"base": error}, "2")
    assert suggested(form) == {"channels": text}
    assert "channels" not in tv.entry.options


async def test_the_media_browser_lists_the_names_while_there_are_any(hass, add_tv):
    tv = await add_tv(options={"channels": {"PBS": "13-1", "Fox": "5"}})

    response = await hass.services.async_call(
        "media_player", "browse_media", {"entity_id": PLAYER}, blocking=True, return_response=True
    )
    first, second = response[PLAYER].children
    await tv.call(
        "play_media",
        media_content_type=first.media_content_type,
        media_content_id=first.media_content_id,
    )
    await name_channels(tv, "")

    assert (first.title, second.title) == ("PBS", "Fox")
    assert tv.writes == ["ma 01 00 00 0d 00 01 22"]
    assert not tv.attribute("supported_features") & Feature.BROWSE_MEDIA
