// Finds and starts Firefox and WebKit. FIREFOX and MINIBROWSER name browsers that are elsewhere.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { createServer } from "node:net";
import { delimiter, join } from "node:path";
import { Session } from "./webdriver.js";

const onPath = (name) =>
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

function miniBrowser() {
  const libraries = ["/usr/libexec", ...readdirSync("/usr/lib").map((name) => `/usr/lib/${name}`)];
  return libraries
    .flatMap((folder) => ["webkit2gtk-4.1", "webkitgtk-6.0"].map((name) => join(folder, name, "MiniBrowser")))
    .find(existsSync);
}

const firefox =
  process.env.FIREFOX ??
  onPath("firefox-esr") ??
  onPath("firefox") ??
  ["/Applications/Firefox.app/Contents/MacOS/firefox"].find(existsSync);
const webkit = process.env.MINIBROWSER ?? miniBrowser();

/** `needs` holds each program's path, or nothing where it is missing. */
export const ENGINES = [
  {
    name: "Firefox",
    needs: { firefox, geckodriver: onPath("geckodriver") },
    command: (port) => ["geckodriver", "--port", port, "--websocket-port", "0"],
    capabilities: { "moz:firefoxOptions": { binary: firefox, args: ["-headless"] } },
  },
  {
    name: "WebKit",
    needs: { MiniBrowser: webkit, WebKitWebDriver: onPath("WebKitWebDriver"), "xvfb-run": onPath("xvfb-run") },
    command: (port) => [
      "xvfb-run",
      "--auto-servernum",
      "--server-args=-screen 0 1920x1200x24",
      "WebKitWebDriver",
      `--port=${port}`,
    ],
    capabilities: { "webkitgtk:browserOptions": { binary: webkit, args: ["--automation"] } },
  },
];

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return String(port);
}

/** `home` is an empty folder for whatever the browser writes. */
export async function launch(engine, home) {
  const port = await freePort();
  const [program, ...args] = engine.command(port);
  const env = {
    ...process.env,
    HOME: home,
    TMPDIR: home,
    XDG_CACHE_HOME: home,
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    GDK_BACKEND: "x11",
  };
  // In a process group of its own, which takes the browser and the X server down with it.
  const driver = spawn(program, args, { env, detached: true, stdio: ["ignore", "ignore", "pipe"] });
  let log = "";
  driver.stderr.on("data", (text) => (log += text));
  const ended = once(driver, "exit");
  const stop = () => driver.exitCode === null && driver.signalCode === null && process.kill(-driver.pid);
  process.once("exit", stop).once("SIGINT", () => process.exit(130));
  try {
    const session = await Session.start(`http://127.0.0.1:${port}`, engine.capabilities);
    const close = () =>
      session.end().finally(() => {
        stop();
        driver.stderr.destroy();
        return ended;
      });
    return { session, close };
  } catch (error) {
    stop();
    throw new Error(`${engine.name} did not start: ${error.message}\n${log}`, { cause: error });
  }
}
