"""What the config flow and the options flow share."""

from homeassistant.helpers.selector import SelectSelector, SelectSelectorConfig, SelectSelectorMode


def drop_down(*options: str, translation_key: str | None = None) -> SelectSelector:
    """Return a field that takes one of some values."""
    config = SelectSelectorConfig(options=list(options), mode=SelectSelectorMode.DROPDOWN)
    if translation_key:
        config["translation_key"] = translation_key
    return SelectSelector(config)
