import { once } from 'node:events';
import { createServer } from 'node:net';

// Below those that the system gives to connections and to `listen(0)`, either of which could take a port while it is free.
const FIRST_PORT = 11_000;
const BLOCK_SIZE = 200;
const BLOCKS = 100;

const listenOn = (port: number) => {
  const server = createServer().listen(port, '127.0.0.1').unref();
  return once(server, 'listening').then(
    () => server,
    () => undefined,
  );
};

/** A process owns a block of ports for as long as it listens on the first of them. */
async function takeBlock() {
  for (let block = 0; block < BLOCKS; block++) {
    const first = FIRST_PORT + block * BLOCK_SIZE;
    if (await listenOn(first)) return { first, given: 0 };
  }
  throw new Error('No block of ports is free.');
}

/** A port on 127.0.0.1 for a server that cannot pick its own. No other test takes it, even while that server is down. */
export async function freePort() {
  const block = await (globalThis.portsOfTests ??= takeBlock());
  for (;;) {
    const port = block.first + 1 + (block.given++ % (BLOCK_SIZE - 1));
    const server = await listenOn(port);
    if (server) return new Promise<number>((resolve) => server.close(() => resolve(port)));
  }
}
