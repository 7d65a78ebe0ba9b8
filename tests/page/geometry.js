// Checks of where things are drawn. Each is sent into the page alone, so they share no code.

/** What is wrong with the picture on view. Only with `mayScroll` may it be taller than the window. */
export function faultsOfStage({ mayScroll = false } = {}) {
  const LEAST_FONT = 12;
  const faults = [];
  const all = (selector, root = document) =>
    [...root.querySelectorAll(selector)].filter((element) => element.getClientRects().length);
  const box = (element) => element.getBoundingClientRect();
  const holds = (outer, inner, slack = 1) =>
    inner.left >= outer.left - slack &&
    inner.top >= outer.top - slack &&
    inner.right <= outer.right + slack &&
    inner.bottom <= outer.bottom + slack;
  const overlap = (a, b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 1;
  const ink = (element) => {
    const range = document.createRange();
    range.selectNodeContents(element);
    return range.getBoundingClientRect();
  };
  const name = (element) => element.querySelector(".name")?.textContent ?? element.textContent.trim().slice(0, 30);

  const page = document.documentElement;
  const isTall = page.scrollHeight > innerHeight + 1 || scrollY > 0;
  if (page.scrollWidth > innerWidth || (isTall && !mayScroll))
    faults.push(`the page scrolls: ${page.scrollWidth}×${page.scrollHeight}`);
  const parts = all(
    "[data-node], .receiver, .switch, [data-narration], .player, [data-current], .picture, .lesson .lead, .lesson .answer, .lesson .options, .feedback, .turning",
  );
  if (all("[data-current], .picture").length === 0) faults.push("no figure is on view");
  for (const [index, part] of parts.entries()) {
    if (!mayScroll && !holds({ left: 0, top: 0, right: innerWidth, bottom: innerHeight }, box(part)))
      faults.push(`${name(part)} leaves the window`);
    const covered = parts.slice(0, index).find((other) => overlap(box(part), box(other)));
    if (covered) faults.push(`${name(part)} covers ${name(covered)}`);
  }
  for (const figure of all("[data-current]")) {
    const area = figure.closest(".figure-area");
    const scrollsSideways = mayScroll && area.scrollWidth > area.clientWidth;
    if (!scrollsSideways && !holds(box(area), box(figure))) faults.push(`${name(figure)} leaves its area`);
    const spilt = all("table, canvas, .graph, .bar, .name, .caption, .check dd, .check b", figure).find(
      (part) => !holds(box(figure), box(part), 2),
    );
    if (spilt) faults.push(`${name(figure)} spills its ${spilt.className || spilt.tagName}`);
  }
  for (const cell of all(
    "[data-current] :is(td, th, dd, output), [data-node] .body span, .nodes:not(.dots) .head b, .packet:not(:empty)",
  )) {
    const size = parseFloat(getComputedStyle(cell).fontSize);
    if (size < LEAST_FONT - 0.01) faults.push(`"${cell.textContent}" is set in ${size} px`);
    const frame = cell.closest(".card-face") ?? (cell.matches("td") ? cell : null);
    if (frame && cell.textContent && !holds(box(frame), ink(cell), cell.matches("td") ? size / 5 : 1))
      faults.push(`"${cell.textContent}" does not fit its cell`);
  }
  return [...new Set(faults)].slice(0, 5);
}

/** The size of the digits of each matrix of the step, by its name. A heat map counts as 0. */
export function digitSizes() {
  const surfaces = [...document.querySelectorAll("[data-current] .surface")];
  const size = (cell) => (cell ? parseFloat(getComputedStyle(cell).fontSize) : 0);
  return Object.fromEntries(surfaces.map((surface) => [surface.dataset.surface, size(surface.querySelector("td"))]));
}

/** Where the things are that must never move. */
export function fixedPlaces() {
  return [...document.querySelectorAll("[data-node], .player, .transport button, .player input")].map((element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x, y + scrollY, width, height].map(Math.round).join();
  });
}

/** The matrices whose brackets do not enclose exactly their cells, and the marks that are not drawn. */
export function faultsOfMarks() {
  const faults = [];
  for (const surface of document.querySelectorAll(".surface:has(> table)")) {
    const cells = [...surface.querySelectorAll("td")].map((cell) => cell.getBoundingClientRect());
    const brackets = surface.querySelector(".brackets").getBoundingClientRect();
    const gaps = [
      brackets.left - cells[0].left,
      brackets.top - cells[0].top,
      brackets.right - cells.at(-1).right,
      brackets.bottom - cells.at(-1).bottom,
    ];
    if (gaps.some((gap) => Math.abs(gap) > 2))
      faults.push(`the brackets of ${surface.dataset.surface} are off by ${gaps.map(Math.round)}`);
  }
  for (const [selector, line] of [
    ["td[data-mark=erased]", "line-through"],
    ["td[data-wrong]:not([data-mark=erased])", "underline"],
  ]) {
    for (const cell of document.querySelectorAll(`.surface > table ${selector}`)) {
      if (!getComputedStyle(cell).textDecorationLine.includes(line)) faults.push(`${selector} has no ${line}`);
    }
  }
  for (const letter of document.querySelectorAll(".name .accented")) {
    if (!/[˜ˆ]/.test(getComputedStyle(letter, "::before").content)) faults.push(`${letter.textContent} has no accent`);
  }
  return [...new Set(faults)];
}
