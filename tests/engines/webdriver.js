// The few commands of W3C WebDriver that the tests use. Playwright drives only its own builds of Firefox and WebKit.

import { setTimeout as sleep } from "node:timers/promises";

const ELEMENT = "element-6066-11e4-a52e-4f735466cecf";
const PATIENCE_MILLISECONDS = 60_000;

/** Calls `attempt` until it stops throwing, and gives its result. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(50);
    }
  }
}

async function request(method, address, body) {
  const response = await fetch(address, {
    method,
    body: body && JSON.stringify(body),
    headers: { "content-type": "application/json" },
  });
  const { value } = await response.json();
  if (!response.ok) throw new Error(`${value.error}: ${value.message} (${method} ${address})`);
  return value;
}

export class Session {
  static async start(driver, capabilities) {
    await eventually(() => request("GET", `${driver}/status`));
    const { sessionId } = await request("POST", `${driver}/session`, { capabilities: { alwaysMatch: capabilities } });
    return Object.assign(new Session(), { address: `${driver}/session/${sessionId}` });
  }

  post(command, body = {}) {
    return request("POST", `${this.address}/${command}`, body);
  }

  go(url) {
    return this.post("url", { url });
  }

  /** Runs a function in the page, and waits for its promise. Elements pass both ways. */
  evaluate(task, ...args) {
    return this.post("execute/sync", { script: `return (${task})(...arguments)`, args });
  }

  click(element) {
    return this.post(`element/${element[ELEMENT]}/click`);
  }

  /** For a file input, the text is a path. */
  type(element, text) {
    return this.post(`element/${element[ELEMENT]}/value`, { text });
  }

  /** Later commands go to this iframe, until the next `go`. */
  enter(frame) {
    return this.post("frame", { id: frame });
  }

  /** Sets the size of the page, which is the window's less its bars. */
  async resize(width, height) {
    const [extraWidth, extraHeight] = await this.evaluate(() => [outerWidth - innerWidth, outerHeight - innerHeight]);
    await this.post("window/rect", { width: width + extraWidth, height: height + extraHeight });
  }

  async screenshot() {
    return Buffer.from(await request("GET", `${this.address}/screenshot`), "base64");
  }

  end() {
    return request("DELETE", this.address);
  }
}
