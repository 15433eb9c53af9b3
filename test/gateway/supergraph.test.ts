import { exactNumbers } from './parts/exactNumbers.ts';
import { afterAll, beforeAll, describe } from '@jest/globals';
import { authorization } from './parts/authorization.ts';
import { defer } from './parts/defer.ts';
import { documents } from './parts/documents.ts';
import { http } from './parts/http.ts';
import { limits } from './parts/limits.ts';
import { plugins } from './parts/plugins.ts';
import { Press, pressesOfEachTest } from './parts/Press.ts';
import { subscriptions } from './parts/subscriptions.ts';
import { tokens } from './parts/tokens.ts';
import { usage } from './parts/usage.ts';
import { websockets } from './parts/websockets.ts';

let shared;
beforeAll(async () => {
  shared = await Press.open();
});
afterAll(() => shared.close());

/** Each part gets the gateway with the default config, and a way to open others. */
const presses = { press: () => shared, open: pressesOfEachTest() };
for (const [name, part] of Object.entries({
  http,
  limits,
  authorization,
  tokens,
  documents,
  subscriptions,
  defer,
  websockets,
  exactNumbers,
  plugins,
  usage,
}))
  describe(name, () => part(presses));
