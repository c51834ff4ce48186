/** The card's visual editor. */

import { say } from "./texts.js";
import { DOMAIN, findTv } from "./tv.js";

const FILTER = { integration: DOMAIN, domain: "media_player" };
const SCHEMA = [{ name: "entity", required: true, selector: { entity: { filter: FILTER } } }];

export class RemoteEditor extends HTMLElement {
  /** @type {CardConfig} */
  #config = {};
  /** @type {Hass | undefined} */
  #hass;
  #form = document.createElement("ha-form");

  constructor() {
    super();
    this.attachShadow({ mode: "open" }).append(this.#form);
    this.#form.addEventListener("value-changed", (event) => {
      const { entity } = /** @type {CustomEvent<{value: CardConfig}>} */ (event).detail.value;
      const device = this.#hass?.entities[entity ?? ""]?.device_id;
      const detail = { config: { ...this.#config, entity, device } };
      this.dispatchEvent(new CustomEvent("config-changed", { detail, bubbles: true }));
    });
  }

  /** @param {CardConfig} config */
  setConfig(config) {
    this.#config = config;
    this.#render();
  }

  /** @param {Hass} hass */
  set hass(hass) {
    this.#hass = hass;
    this.#render();
  }

  #render() {
    const hass = this.#hass;
    if (!hass) return;
    const entity = findTv(hass, this.#config)?.player.entity_id ?? this.#config.entity;
    const computeLabel = () => say(hass.language, "which_tv");
    Object.assign(this.#form, { hass, schema: SCHEMA, data: { entity }, computeLabel });
  }
}
