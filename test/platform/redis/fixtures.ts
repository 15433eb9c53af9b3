import { afterEach } from '@jest/globals';
import { openBackends } from '../../../platform/openBackends.ts';
import { recordingLogger } from '../../support/recordingLogger.ts';

export const unavailable = (what: string) => ({
  code: 'SERVICE_UNAVAILABLE',
  message: `${what} cannot be reached. Try again shortly.`,
});

/** Ways to start servers and instances that are ended after the test, the last one first. */
export function fixtures() {
  const endings: (() => unknown)[] = [];
  afterEach(async () => {
    for (const end of endings.splice(0).reverse()) await end();
  });
  return {
    async own<T extends { stop(): unknown }>(starting: T | Promise<T>) {
      const server = await starting;
      endings.push(server.stop);
      return server;
    },
    async instance(redisUrl: string) {
      const { logger, lines } = recordingLogger();
      const backends = await openBackends({ redisUrl, dataFolder: '', clock: Date.now, logger });
      endings.push(backends.close);
      return { ...backends, space: backends.state.space('a'), lines };
    },
  };
}
