/** Makes a button repeat while it is held. */

const FIRST_REPEAT_MS = 400; // a shorter touch is a tap, or the start of a scroll
const REPEAT_MS = 120;

/**
 * Each repeat waits for the TV's answer to the last, so none is left waiting on release.
 * @param {HTMLButtonElement} button
 * @param {() => Promise<boolean>} press resolves to whether the press worked
 */
export function repeatWhileHeld(button, press) {
  /** @type {object | undefined} */
  let hold;
  let hasRepeated = false;

  /** @param {number} ms */
  const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

  async function begin() {
    const thisHold = (hold = {});
    hasRepeated = false;
    await sleep(FIRST_REPEAT_MS);
    while (hold === thisHold && button.isConnected && !button.disabled) {
      hasRepeated = true;
      const [hasWorked] = await Promise.all([press(), sleep(REPEAT_MS)]);
      if (!hasWorked) return;
    }
  }

  button.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    button.releasePointerCapture(event.pointerId); // so that a finger can slide off
    void begin();
  });
  button.addEventListener("keydown", (event) => {
    if (!event.repeat && ["Enter", " "].includes(event.key)) void begin();
  });
  for (const type of ["pointerup", "pointerleave", "pointercancel", "keyup", "blur"]) {
    button.addEventListener(type, () => {
      hold = undefined;
      setTimeout(() => (hasRepeated = false)); // after the click that ends this hold
    });
  }
  button.addEventListener("contextmenu", (event) => event.preventDefault()); // a long touch
  button.addEventListener("click", () => hasRepeated || void press());
}
