// CPU per request of each gateway's own process, side by side over the same subgraphs. docs/benchmarks.md has the method.
import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { request } from 'undici';
import { cpuSecondsOf, peakMegabytesOf, report } from '../support/measure.js';
import { here, startGateway } from './gateways.js';

/** Each selects one list, and has the share of stock Apollo's CPU that it may take. */
const SHAPES = {
  list: {
    limit: 0.2,
    selection: `products(offset: $offset, first: $first) {
      id name slug imageUrl price { amount currencyCode } inStock shipping reviews { id stars body } }`,
  },
  union: {
    limit: 0.25,
    selection: `search(offset: $offset, first: $first) { __typename ...Card ... on Bundle { id title note inStock } }`,
    fragments: 'fragment Card on Product { id label: name imageUrl price { amount currencyCode } shipping rating }',
  },
  nested: {
    limit: 0.25,
    selection: 'products(offset: $offset, first: $first) { name similar { name price { amount } inStock shipping } }',
  },
};

const { values } = parseArgs({
  options: {
    products: { type: 'string', default: '100' },
    shape: { type: 'string', multiple: true, default: Object.keys(SHAPES) },
    gateway: { type: 'string', multiple: true, default: ['stock Apollo', 'Hive, router runtime', 'Storeweave'] },
    'warm-up': { type: 'string', default: '8' },
    rounds: { type: 'string', default: '5' },
  },
});
for (const shape of values.shape) assert.ok(shape in SHAPES, `--shape is one of: ${Object.keys(SHAPES).join(', ')}`);
const first = Number(values.products);
const [CLIENTS, PAGES, WARM_UP_ROUNDS, ROUNDS] = [10, 200, Number(values['warm-up']), Number(values.rounds)];
/** Smaller pages get more requests, so that a round takes about as long. */
const REQUESTS = PAGES * Math.ceil(40 / (first + 5));

const folder = mkdtempSync(join(tmpdir(), 'storeweave-bench-'));
const subgraphs = spawn(process.execPath, [here('subgraphs.js')], { stdio: ['ignore', 'pipe', 'inherit'] });
process.on('exit', () => subgraphs.kill());
const supergraph = join(folder, 'supergraph.graphql');
writeFileSync(supergraph, JSON.parse((await once(createInterface(subgraphs.stdout), 'line'))[0]));

const names = values.gateway;
const gateways = await Promise.all(names.map((name) => startGateway(name, supergraph, folder)));
const expected = new Map();

/** Every reply must be whole, and the same as the first that any gateway gave for its page. */
function check(name, page, text) {
  if (!expected.has(page)) {
    const { data, errors } = JSON.parse(text);
    assert.ok(!errors && Object.values(data)[0].length === first, `${name} answered ${text.slice(0, 300)}`);
    expected.set(page, text.trim());
  } else if (text.trim() !== expected.get(page)) assert.deepEqual(JSON.parse(text), JSON.parse(expected.get(page)));
}

/** No two requests in flight are alike, so nothing can be shared. */
async function round({ name, origin, child }, query) {
  const before = cpuSecondsOf(child.pid);
  let sent = 0;
  async function client() {
    while (sent < REQUESTS) {
      const page = sent++ % PAGES;
      const body = JSON.stringify({ query, variables: { offset: page * first, first } });
      const reply = await request(`${origin}/graphql`, {
        method: 'POST',
        headers: { 'content-type': 'application/json' },
        body,
      });
      check(name, page, await reply.body.text());
    }
  }
  await Promise.all(Array.from({ length: CLIENTS }, client));
  return cpuSecondsOf(child.pid) - before;
}

for (const shape of values.shape) {
  const { selection, fragments = '', limit } = SHAPES[shape];
  const query = `query Page($offset: Int!, $first: Int!) { ${selection} } ${fragments}`;
  const ms = Object.fromEntries(names.map((name) => [name, 0]));
  expected.clear();
  for (let n = -WARM_UP_ROUNDS; n < ROUNDS; n++) {
    for (const gateway of gateways) {
      const seconds = await round(gateway, query);
      if (n >= 0) ms[gateway.name] += (seconds * 1000) / (ROUNDS * REQUESTS);
    }
  }
  for (const { name, child } of gateways)
    report(`${shape}: ${name}`, ms[name], `ms of CPU a request, ${peakMegabytesOf(child.pid).toFixed(0)} MB at most`);
  for (const name of names.filter((name) => name !== 'Storeweave' && 'Storeweave' in ms))
    report(
      `${shape}: against ${name}`,
      ms.Storeweave / ms[name],
      '',
      name === 'stock Apollo' ? limit : name.startsWith('Hive') ? 0.5 : undefined,
    );
}
await Promise.all(gateways.map(({ child }) => child.kill() && once(child, 'exit')));
rmSync(folder, { recursive: true });
process.exit();
