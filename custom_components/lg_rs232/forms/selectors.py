"""What the config flow and the options flow share."""

from homeassistant.helpers.selector import SelectSelector, SelectSelectorConfig, SelectSelectorMode


def drop_down(*options: str, translation_key: str | None = None) -> SelectSelector:
    """Return a field that takes one of many values."""
    return _one_of(options, SelectSelectorMode.DROPDOWN, translation_key)


def radio_buttons(*options: str, translation_key: str | None = None) -> SelectSelector:
    """Return a field that takes one of a few values, and shows them all."""
    return _one_of(options, SelectSelectorMode.LIST, translation_key)


def _one_of(options: tuple[str, ...], mode: SelectSelectorMode, key: str | None) -> SelectSelector:
    config = SelectSelectorConfig(options=list(options), mode=mode)
    if key:
        config["translation_key"] = key
    return SelectSelector(config)
