// Finds the installed browser. CHROME names another.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const folders = (process.env.PATH ?? "").split(delimiter);
const candidates = ["chromium", "chromium-browser", "google-chrome"].flatMap((name) =>
  folders.map((folder) => join(folder, name)),
);
const executablePath = process.env.CHROME ?? candidates.find((path) => existsSync(path));

/** @type {import("@playwright/test").LaunchOptions} */
export const launchOptions = {
  ...(executablePath ? { executablePath } : { channel: "chrome" }),
  args: ["--disable-quic"],
};

export const launch = () => chromium.launch(launchOptions);
