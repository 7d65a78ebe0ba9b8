import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { launchOptions } from "./page/chromium.js";

export default defineConfig({
  testDir: "page",
  outputDir: "../target/page-tests",
  forbidOnly: true,
  // Each test has a host and a browser context of its own.
  fullyParallel: true,
  workers: Math.min(availableParallelism(), 4),
  timeout: 180_000,
  expect: { timeout: 30_000 },
  reporter: "list",
  use: { viewport: { width: 1440, height: 900 }, actionTimeout: 30_000, launchOptions },
});
