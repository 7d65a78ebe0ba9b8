// The measurements that run inside the page. Each is sent there alone, so they share no code.

/**
 * Gives the input at the start of a frame, and stops the clock when the last change that it causes
 * has been painted. Yew and the decoder both pause, so that may be some frames later.
 * @param {"nothing" | "type" | "step"} action
 */
export async function timeInputs(action) {
  const message = /** @type {HTMLTextAreaElement} */ (document.querySelector("[name=message]"));
  const rest = message.value.slice(message.value.indexOf(" "));
  const press = (/** @type {string} */ label) =>
    /** @type {HTMLElement} */ (document.querySelector(`[aria-label="${label}"]`)).click();
  const nextTask = () =>
    new Promise((resolve) => {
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

/** For each kind of input, the longest wait of a timer until all that the input causes is done. */
export async function timeLongestHold() {
  const find = (/** @type {string} */ selector) => /** @type {HTMLInputElement} */ (document.querySelector(selector));
  const type = (/** @type {string} */ name, /** @type {string} */ value) => {
    find(`[name=${name}]`).value = value;
    for (const event of ["input", "change"]) find(`[name=${name}]`).dispatchEvent(new Event(event, { bubbles: true }));
  };
  const hold = async (/** @type {(() => void)[]} */ inputs) => {
    let longest = 0;
    for (const input of inputs) {
      let [last, quietSince] = [performance.now(), performance.now()];
      input();
      while (last - quietSince < 250) {
        await new Promise((resolve) => setTimeout(resolve));
        longest = Math.max(longest, performance.now() - last);
        last = performance.now();
        if (document.querySelector("[aria-busy]")) quietSince = last;
      }
    }
    return Math.round(longest);
  };
  const press = (/** @type {string} */ selector) => () => find(selector).click();
  const m = new URLSearchParams(location.hash).get("m");
  return {
    step: await hold([
      ...Array(15).fill(press('[aria-label="Next step"]')),
      press('[aria-label="Last step"]'),
      press('[aria-label="First step"]'),
    ]),
    fault: await hold([press('[data-node="2"]')]),
    message: await hold([
      press('[aria-label="Random message"]'),
      () => type("message", `1 ${find("[name=message]").value.replace(/^\S+/, "")}`),
    ]),
    field: await hold([() => type("m", "15"), () => type("m", m ?? "")]),
  };
}

/**
 * Opens the Experiments tab, and stops the clock when the default experiment's last run is on view.
 * A build in which the experiment does not start by itself has its Run button pressed at once.
 */
export async function timeExperiment() {
  const start = performance.now();
  location.hash = "view=experiments&n=20&k=10&d=18";
  const gaps = [];
  let last = start;
  let firstPoint = NaN;
  for (;;) {
    await new Promise(requestAnimationFrame);
    gaps.push(performance.now() - last);
    last = performance.now();
    const progress = document.querySelector("progress");
    if (!progress) continue;
    if (progress.value > 0 && Number.isNaN(firstPoint)) firstPoint = last - start;
    if (progress.value === progress.max) return { runs: progress.max, total: last - start, firstPoint, gaps };
    if (progress.value === 0) /** @type {HTMLElement?} */ (document.querySelector(".toolbar .primary"))?.click();
  }
}
