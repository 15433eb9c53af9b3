import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';

/** One on PATH, since playwright-core brings none. The headless shell has no windows to draw, and so is much cheaper. */
function options() {
  const executablePath = ['chromium-headless-shell', 'chromium']
    .flatMap((name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)))
    .find(existsSync);
  return { executablePath, args: ['--disable-quic'] };
}

/** One browser for all the suites of a run. Each has contexts of its own in it. */
export const serveChromium = () => chromium.launchServer({ ...options(), host: '127.0.0.1' });

export function launchChromium() {
  const shared = process.env.CHROMIUM_ENDPOINT;
  return shared ? chromium.connect(shared) : chromium.launch(options());
}
