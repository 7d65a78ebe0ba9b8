// The measurements that run inside the page. Each is sent there alone, so they share no code.

/**
 * Gives the input at the start of a frame, and stops the clock when the last change that it causes
 * has been painted. Yew and the decoder both pause, so that may be some frames later.
 * @param {"nothing" | "type" | "step"} action
 */
export async function timeInputs(action) {
  const message = /** @type {HTMLTextAreaElement} */ (document.querySelector("[name=message]"));
  const rest = message.value.slice(message.value.indexOf(" "));
  const press = (/** @type {string} */ label) => /** @type {HTMLElement} */ (document.querySelector(`[aria-label="${label}"]`)).click();
  const nextTask = () => new Promise((resolve) => {
    const channel = new MessageChannel();
    channel.port1.onmessage = resolve;
    channel.port2.postMessage(null);
  });
  let [paintedAt, isInFirstFrame] = [0, false];
  new MutationObserver(async () => {
    if (isInFirstFrame) return;
    await new Promise(requestAnimationFrame);
    await nextTask();
    paintedAt = performance.now();
  }).observe(document.body, { subtree: true, childList: true, characterData: true, attributes: true });
  const pause = () => new Promise((resolve) => setTimeout(resolve, 250));
  const times = [];
  for (let trial = 0; trial < 45; trial++) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    isInFirstFrame = true;
    if (action === "step") press(document.querySelector("[data-outcome]") ? "First step" : "Next step");
    if (action === "type") {
      message.value = `${1 + (trial % 7)}${rest}`;
      message.dispatchEvent(new InputEvent("input", { bubbles: true }));
    }
    await nextTask();
    [paintedAt, isInFirstFrame] = [performance.now(), false];
    do await pause();
    while (performance.now() - paintedAt < 200);
    times.push(paintedAt - start);
  }
  return times.slice(5);
}

export async function timeSimulation() {
  const progress = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));
  /** @type {HTMLElement} */ (document.querySelector(".toolbar .primary")).click();
  const start = performance.now();
  const gaps = [];
  let last = start;
  while (progress.value < progress.max) {
    await new Promise(requestAnimationFrame);
    gaps.push(performance.now() - last);
    last = performance.now();
  }
  return { runsASecond: (1000 * progress.max) / (last - start), gaps };
}
