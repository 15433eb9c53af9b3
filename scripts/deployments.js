// The shapes of deployment that the checks run against. Each gets a function that notes what must be stopped.
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { join } from 'node:path';
import { SUBGRAPH_NAMES } from '../dist/platform/config/subgraphConfig.js';
import { startListener, startServer } from './startServer.js';

const configure = (cwd, config) => writeFileSync(join(cwd, 'storeweave.config.json'), JSON.stringify(config));

export function oneProcess(start, { config, ...place }) {
  configure(place.cwd, config);
  return start(startServer([], place));
}

export async function twoInstances(start, options) {
  const servers = [await oneProcess(start, options), await oneProcess(start, options)];
  return start(alternate(servers.map(({ url }) => url)));
}

/** A connection for each request, so that the workers take turns. */
export async function twoWorkers(start, { config, ...place }) {
  const { url } = await oneProcess(start, { ...place, config: { ...config, workers: 2 } });
  return start(alternate([url]));
}

export async function processForEachSubgraph(start, { config, ...place }) {
  const subgraphs = {};
  for (const name of SUBGRAPH_NAMES) {
    configure(place.cwd, { ...config, subgraphs });
    const { url } = await start(startListener(['subgraph', name], place));
    subgraphs[name] = { url: `${url}/graphql` };
  }
  configure(place.cwd, { ...config, subgraphs });
  return start(startListener(['gateway'], place));
}

/** Sends each request to the next of the servers. */
async function alternate(urls) {
  let turn = 0;
  const proxy = createServer((incoming, outgoing) => {
    const { method, headers, url } = incoming;
    const forwarded = request(urls[turn++ % urls.length] + url, { method, headers, agent: false }, (answer) =>
      answer.pipe(outgoing.writeHead(answer.statusCode, answer.headers)),
    );
    incoming.pipe(forwarded).on('error', (error) => outgoing.destroy(error));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${proxy.address().port}`, stop: () => proxy.close().closeAllConnections() };
}
