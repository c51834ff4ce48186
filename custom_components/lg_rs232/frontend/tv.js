/** Finds a TV's entities, and says which action each button calls. */

export const DOMAIN = "lg_rs232";

// Bits of a media player's supported_features
const MUTE = 8;
const VOLUME_STEP = 1024;

/**
 * @typedef {{player: EntityState, remote?: EntityState}} Tv
 * @typedef {{entity: EntityState, action: string, data?: object}} Call
 */

/**
 * Return the TV that a card is for. Either its player or its remote may be given.
 * @param {Hass} hass
 * @param {CardConfig} config
 * @returns {Tv | undefined}
 */
export function findTv(hass, config) {
  const device = hass.entities[config.entity ?? ""]?.device_id ?? config.device;
  const ids = Object.values(hass.entities)
    .filter((each) => each.platform === DOMAIN && each.device_id === device)
    .map((each) => each.entity_id);
  const [player, remote] = ["media_player.", "remote."].map(
    (prefix) => hass.states[ids.find((id) => id.startsWith(prefix)) ?? ""],
  );
  return player && { player, remote };
}

/**
 * Return what a button does, or nothing if the model lacks it.
 * The player's own actions show their result at once, and also work on a model with no remote.
 * @param {Tv} tv
 * @param {string} button
 * @returns {Call | undefined}
 */
export function callFor({ player, remote }, button) {
  const { supported_features: features = 0, is_volume_muted: isMuted } = player.attributes;
  switch (button) {
    case "power":
      return { entity: player, action: player.state === "on" ? "turn_off" : "turn_on" };
    case "volume_up":
    case "volume_down":
      return features & VOLUME_STEP ? { entity: player, action: button } : undefined;
    case "mute":
      return features & MUTE
        ? { entity: player, action: "volume_mute", data: { is_volume_muted: !isMuted } }
        : undefined;
    default:
      return remote?.attributes.commands?.includes(button)
        ? { entity: remote, action: "send_command", data: { command: button } }
        : undefined;
  }
}

/**
 * Make a call, and return whether it worked. Home Assistant shows the error if it did not.
 * @param {Hass} hass
 * @param {Call} call
 */
export async function perform(hass, { entity: { entity_id }, action, data }) {
  try {
    await hass.callService(entity_id.split(".")[0], action, { entity_id, ...data });
    return true;
  } catch {
    return false;
  }
}
