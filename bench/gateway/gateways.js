import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

export const here = (path) => fileURLToPath(new URL(path, import.meta.url));

/** Nothing else is passed on, so that no key or endpoint in the environment can turn reporting on. */
const ENV = { NODE_ENV: 'production', APOLLO_TELEMETRY_DISABLED: 'true', OTEL_SDK_DISABLED: 'true', LOG_LEVEL: 'warn' };

const hive = (mode) => (supergraph, port) => [
  ...[here('node_modules/@graphql-hive/gateway/dist/bin.js'), 'supergraph', supergraph, mode],
  ...['--host', '127.0.0.1', '--port', port, '--fork', '1'],
];

/** It does what a plugin for tenants would: reads the request, sets a subgraph header and adds to the log line. */
const PLUGIN = `{
  requestDidStart: async () => ({
    async didResolveOperation({ request, operationName, contextValue }) {
      contextValue.setSubgraphHeader('x-tenant', request.http.headers.get('x-tenant') ?? 'none');
      contextValue.log.operationName = operationName;
    },
  }),
}`;

const storeweave = (plugin) => (supergraph, port, folder) => {
  // Every guard is on. The rate limit counts each request, but is too high to refuse one. No gateway logs requests.
  const settings = JSON.stringify({ logLevel: 'warn', limits: { requestsPerMinute: 10_000_000 } });
  const config = join(folder, plugin ? 'storeweave.mjs' : 'storeweave.json');
  writeFileSync(config, plugin ? `export default { ...${settings}, plugins: [${plugin}] };` : settings);
  return [here('../../dist/cli/main.js'), 'gateway', '--supergraph', supergraph, '--config', config, '--port', port];
};

/** The arguments of node for each. */
const GATEWAYS = {
  'stock Apollo': (supergraph, port) => [here('stockApollo.js'), supergraph, port],
  'Hive, router runtime': hive('--hive-router-runtime'),
  'Hive, JIT': hive('--jit'),
  Storeweave: storeweave(''),
  'Storeweave, one plugin': storeweave(PLUGIN),
  createGateway: (supergraph, port) => [here('../support/embeddedGateway.js'), supergraph, port],
  'createGateway, buildService': (supergraph, port) => [
    here('../support/embeddedGateway.js'),
    supergraph,
    port,
    'buildService',
  ],
};

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return String(port);
}

export async function startGateway(name, supergraph, folder) {
  if (!(name in GATEWAYS)) throw new Error(`--gateway is one of: ${Object.keys(GATEWAYS).join('; ')}`);
  const port = await freePort();
  const args = [...process.execArgv, ...GATEWAYS[name](supergraph, port, folder)];
  const child = spawn(process.execPath, args, { cwd: folder, env: ENV, stdio: ['ignore', 'ignore', 'inherit'] });
  process.on('exit', () => child.kill());
  const origin = `http://127.0.0.1:${port}`;
  while (!(await fetch(`${origin}/graphql`).catch(() => false))) {
    if (child.exitCode !== null) throw new Error(`${name} did not start. Run \`npm ci\` in bench/gateway, and build.`);
    await sleep(200);
  }
  return { name, origin, child };
}
