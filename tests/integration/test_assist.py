from homeassistant.components import conversation
from homeassistant.core import Context
from homeassistant.setup import async_setup_component
import pytest


@pytest.mark.parametrize(
    ("sentence", "is_on", "request_"),
    [
        ("turn on the TV", False, "ka 01 01"),
        ("turn off the TV", True, "ka 01 00"),
        ("set the TV volume to 30 percent", True, "kf 01 1e"),
        ("mute the TV", True, "ke 01 00"),
    ],
)
async def test_home_assistants_own_agent(hass, add_tv, sentence, is_on, request_):
    for component in ("homeassistant", "conversation", "intent"):
        assert await async_setup_component(hass, component, {})
    tv = await add_tv(is_on=is_on)

    result = await conversation.async_converse(hass, sentence, None, Context())

    assert result.response.error_code is None
    assert tv.writes == [request_]
