"""What the tests ask of a `hass` process."""

import re


async def run_flow(home, kind, handler, *answers, ends_in="create_entry"):
    path = f"/api/config/config_entries/{kind}"
    result = await home.api(path, {"handler": handler})
    for answer in answers:
        result = await home.api(f"{path}/{result['flow_id']}", answer)
    assert result["type"] == ends_in, result
    return result


async def has(home, entity_id, **attributes):
    states = {state["entity_id"]: state for state in await home.api("/api/states")}
    state = states.get(entity_id, {"attributes": {}})
    return attributes.items() <= {**state, **state["attributes"]}.items()


def records_about(home, pattern):
    """Return the records of the log that match, each with its traceback."""
    records = re.split(r"\n(?=\S*\d{4}-\d\d-\d\d )", home.log.read_text())
    return [each for each in records if re.search(pattern, each)]
