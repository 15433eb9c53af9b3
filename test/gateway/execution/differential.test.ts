import { expect, test } from '@jest/globals';
import { parse, validate } from 'graphql';
import { SubgraphCache } from '../../../gateway/cache/SubgraphCache.ts';
import { Annotations } from '../../../gateway/supergraph.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { stringifyExactJson } from '../../../platform/exactNumbers.ts';
import { printedOf } from '../../../platform/http/replies.ts';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { asJson, executionOf, executorOf, readParts } from './parts/federation.ts';
import { generateOperation } from './parts/generateOperation.ts';
import { World } from './parts/World.ts';

const FIRST_SEED = Number(process.env.SEED ?? 1);
const OPERATIONS = Number(process.env.OPERATIONS ?? 120);
const FAULTS = [[], ['null'], ['error'], ['wrong'], ['misshapen'], ['down'], ['null', 'error', 'wrong']];
/** What generated operations seldom reach: a renamed key, both `@requires` of one field, and misshapen or hidden values. */
const RARE = {
  root: 'Query',
  query:
    '{ media { ... on Book { rating } ... on Film { rating } } products { inStock dollars euros cost(currency: "CHF") tags maker { nickname email } } search { __typename } }',
  fieldOf: new Map(),
};

/**
 * Errors come in no promised order. Apollo's indexes are left out, since it counts entities that it did not send:
 * ours are checked against the world instead. Each executor has its own words for a reply of the wrong shape.
 */
function comparable({ data, errors = [] }) {
  const each = errors.map(({ message, path, extensions }) =>
    JSON.stringify([
      extensions.code !== 'SUBGRAPH_REPLY_INVALID' && message,
      path?.map((step) => (typeof step === 'number' ? '#' : step)),
      Object.entries(extensions).sort(),
    ]),
  );
  return { data, errors: each.sort() };
}

const faultsOf = ({ extensions }) => (extensions?.valueCompletion ?? []).map((fault) => JSON.stringify(fault)).sort();

const messagesOf = (errors = []) => errors.map(({ message, path }) => `${message} at ${path}`);

/** Where the faults have left a null. */
function nullsOf({ data, extensions }) {
  const nullOn = (path, at = data) => (at === null ? [] : [path[0], ...nullOn(path.slice(1), at[path[0]])]);
  return new Set(extensions?.valueCompletion.map(({ path }) => nullOn(path).join('.')));
}

test(
  'the compiled executor and Apollo’s give the same data and errors',
  async () => {
    const world = new World();
    const [compiled, apollo] = await Promise.all(
      [true, false].map((compile) =>
        executorOf(world.supergraphSdl, world.subgraphs, { execution: { compile, planningTimeoutMs: 60_000 } }),
      ),
    );
    const [seen, otherFaults, prints] = [new Set(), [], { made: 0, passed: 0 }];
    for (let seed = FIRST_SEED; seed < FIRST_SEED + OPERATIONS; seed++) {
      const { root, query, variables, fieldOf } =
        seed < FIRST_SEED + 8 ? RARE : generateOperation(compiled.schema, seed);
      const document = parse(query);
      if (validate(compiled.schema, document).length > 0) continue;
      const execution = executionOf(document, { variables });
      execution.caller = { ...execution.caller, role: 'operator' };
      for (const faults of FAULTS) {
        Object.assign(world, { seed, faults, requests: [] });
        const built = await compiled.execute(execution);
        const [ours, theirs] = [asJson(built), asJson(await apollo.execute(execution))];
        const about = { seed, faults, query, variables };
        expect({ about, ...comparable(ours) }).toEqual({ about, ...comparable(theirs) });
        const printed = printedOf(await compiled.execute({ ...execution, takesPrinted: true }));
        const isFaultless = !ours.errors && !ours.extensions;
        if (printed) expect({ about, text: String(printed) }).toEqual({ about, text: stringifyExactJson(built) });
        if (isFaultless) prints[printed ? 'made' : 'passed']++;
        // Both run the same plan, so only this shows a field that the plan has lost.
        if (faults.length === 0)
          expect({ about, lost: faultsOf(ours).filter((fault) => fault.includes('Cannot return')) }).toEqual({
            about,
            lost: [],
          });
        expect({ about, nulls: nullsOf(ours) }).toEqual({ about, nulls: nullsOf(theirs) });
        // An object stops at its first fault. Where a field is selected twice, Apollo's order is not the specification's.
        if (String(faultsOf(ours)) !== String(faultsOf(theirs))) otherFaults.push(about);

        for (const { path, extensions } of ours.errors ?? []) {
          seen.add(extensions.code);
          if (!extensions.id) continue;
          const fields = path.slice(0, -1).map((step) => fieldOf.get(step) ?? step);
          if (fields.includes('@')) continue;
          expect({ about, path, id: world.idAt(root, fields) }).toEqual({ about, path, id: extensions.id });
        }
        for (const { message } of ours.extensions?.valueCompletion ?? []) seen.add(message.split(' ', 2).join(' '));
        for (const mark of ['__alias_', '"Media"', '"weight"', '"size"', '__proto__', '@skip', '__requires', 'serial'])
          if (JSON.stringify(world.requests).includes(mark)) seen.add(mark);
      }
    }

    expect(compiled.counts).toMatchObject({ compiled: 2 * apollo.counts.fallback, fallback: 0 });
    expect(apollo.counts.fallback).toBeGreaterThan(OPERATIONS * FAULTS.length * 0.8);
    expect(otherFaults.slice(OPERATIONS / 200)).toEqual([]);
    expect(prints.made).toBeGreaterThan(OPERATIONS + prints.passed);
    // The operations have reached what they are meant to.
    const wanted = [
      ...['__alias_', '"Media"', '"weight"', '"size"', '__proto__', '@skip', '__requires', 'serial'],
      ...['OWN', 'DOWNSTREAM_SERVICE_ERROR', 'SUBGRAPH_REPLY_INVALID'],
      ...['Cannot return', 'Invalid value', 'Invalid __typename'],
    ];
    expect(wanted.filter((mark) => !seen.has(mark))).toEqual([]);
  },
  OPERATIONS * 1000,
);

test(
  'the merged parts of an answer with @defer equal the plain answer',
  async () => {
    const world = Object.assign(new World(), { uneven: true });
    const executor = await executorOf(world.supergraphSdl, world.subgraphs, {
      execution: { planningTimeoutMs: 60_000 },
    });
    const counts = { deferred: 0, withErrors: 0, nullFragments: 0 };
    for (let seed = FIRST_SEED; seed < FIRST_SEED + OPERATIONS / 2; seed++) {
      const { query, variables } = generateOperation(executor.schema, seed, { defer: true });
      const document = parse(query);
      if (validate(executor.schema, document).length > 0) continue;
      const execution = executionOf(document, { variables });
      for (const faults of [[], ['null'], ['error']]) {
        Object.assign(world, { seed, faults, requests: [] });
        const about = { seed, faults, query, variables };
        const plain = asJson(await executor.execute(execution));
        const { patches, data, errors } = await readParts(await executor.executeInParts(execution));
        expect({ about, sent: JSON.stringify(world.requests).includes('@defer') }).toEqual({ about, sent: false });
        // Such a null would have taken the object with it, which has been sent.
        const failed = patches.filter((patch) => patch.data === null);
        expect({ about, unexplained: failed.filter((patch) => !patch.errors) }).toEqual({ about, unexplained: [] });
        if (failed.length > 0) {
          expect({ about, whole: !plain.errors && !plain.extensions }).toEqual({ about, whole: false });
          counts.nullFragments++;
          continue;
        }
        // A subgraph's own null spreads only within one of its replies, so it may take less than in the plain answer.
        const spread = plain.errors?.some(
          ({ path }) => path.slice(0, -1).reduce((at, step) => at?.[step], plain.data) == null,
        );
        if (spread) continue;
        expect({ about, data }).toEqual({ about, data: plain.data });
        expect({ about, errors: messagesOf(errors) }).toEqual({
          about,
          errors: expect.arrayContaining(messagesOf(plain.errors)),
        });
        if (patches.length > 0) counts[errors.length > 0 ? 'withErrors' : 'deferred']++;
      }
    }
    expect(Object.entries(counts).filter(([, count]) => count < 3)).toEqual([]);
  },
  OPERATIONS * 1000,
);

test(
  'the answers are the same with the cache and without, while objects change and are purged on another instance',
  async () => {
    const world = new World();
    const { supergraphSdl, subgraphs } = world;
    const clock = () => 0;
    const platform = { config: configSchema.parse({}), state: new SqliteState(':memory:', clock), clock };
    const annotations = new Annotations(supergraphSdl);
    const [cache, other] = [1, 2].map(() => new SubgraphCache(supergraphSdl, annotations, platform));
    const cacheHint = { maxAge: 60, sharedMaxAge: 60, scope: 'public' };
    const cached = subgraphs.map(({ name, execute }) =>
      cache.wrap({ name, execute: async (request) => ({ ...(await execute(request)), cacheHint }) }, {}),
    );
    const settings = { execution: { planningTimeoutMs: 60_000 } };
    const [plain, caching] = await Promise.all(
      [subgraphs, cached].map((all) => executorOf(supergraphSdl, all, settings)),
    );
    const purge = (what) => other.purge([...cache.names], what);
    const ENTITIES = ['Product', 'User', 'Book', 'Film'];
    const TYPES = [...ENTITIES, ...ENTITIES, 'Note', 'Review', 'Size', 'Query'];
    const counts = { changed: 0, partlyCached: 0 };

    for (let seed = FIRST_SEED; seed < FIRST_SEED + OPERATIONS / 3; seed++) {
      const { query, variables } = seed < FIRST_SEED + 3 ? RARE : generateOperation(plain.schema, seed);
      const document = parse(query);
      if (validate(plain.schema, document).length > 0) continue;
      const execution = executionOf(document, { variables });
      Object.assign(world, { seed, faults: [[], ['null', 'wrong'], ['error']][seed % 3] });
      await purge({});
      let last;
      for (let round = 0; round < 12; round++) {
        const { hits, misses } = cache.counts;
        const [ours, theirs] = [asJson(await caching.execute(execution)), asJson(await plain.execute(execution))];
        for (const { errors } of [ours, theirs])
          errors?.sort((a, b) => JSON.stringify(a).localeCompare(JSON.stringify(b)));
        expect({ seed, round, query, ...ours }).toEqual({ seed, round, query, ...theirs });
        if (last && last !== JSON.stringify(ours)) counts.changed++;
        if (cache.counts.hits > hits && cache.counts.misses > misses) counts.partlyCached++;
        last = JSON.stringify(ours);

        const type = TYPES[world.draw('type', round) % TYPES.length];
        const id = type === 'Query' ? type : `${type}${world.draw('id', round) % 4}`;
        world.revisions[id] = (world.revisions[id] ?? 0) + 1;
        await purge(ENTITIES.includes(type) ? { type, keys: [{ id }] } : { type });
      }
    }
    expect(Object.entries(counts).filter(([, count]) => count < 20)).toEqual([]);
  },
  OPERATIONS * 1000,
);

test('where Apollo’s loses a value, the compiled executor keeps it', async () => {
  const world = Object.assign(new World(), { valueOf: (_, field) => (field === 'me' ? { id: 'User1' } : 'text') });
  world.subgraphs[0].execute = async ({ query }) => {
    const [, alias] = /(code__alias_\d+):/.exec(query);
    return { data: { media: [{ __typename: 'Film', [alias]: '' }] } };
  };
  world.subgraphs[2].execute = async ({ variables }) => ({
    data: { _entities: variables.representations.map(({ code }) => ({ rating: code.length })) },
  });
  const executor = await executorOf(world.supergraphSdl, world.subgraphs, { execution: { planningTimeoutMs: 60_000 } });
  const query =
    '{ me { ... on Node { ... on User { email } } } media { ... on Book { rating } ... on Film { rating } } }';
  expect(await executor.execute(executionOf(query))).toEqual({
    data: { me: { email: 'text' }, media: [{ rating: 0 }] },
  });
});

test.each([true, false])('no alias stands in for a key or a required field (compile: %s)', async (compile) => {
  const world = new World();
  const execution = { compile, planningTimeoutMs: 60_000 };
  const executor = await executorOf(world.supergraphSdl, world.subgraphs, { execution });
  const run = async (query) => JSON.stringify(await executor.execute(executionOf(query)));
  for (const [name, query] of [
    ['price', '{ products { ALIAS: weight shipping } }'],
    ['width', '{ products { size { ALIAS: height } volume } }'],
    ['id', '{ products { ...F inStock renamed_id: name } } fragment F on Product { ALIAS: label(prefix: "a") }'],
    ['__typename', '{ products { ALIAS: name inStock } }'],
  ]) {
    const [plain, clashing] = ['plain', name].map((alias) => parse(query.replace('ALIAS', alias)));
    let answers = '';
    for (world.seed = 0; world.seed < 12; world.seed++) {
      world.faults = world.seed % 2 ? ['error'] : [];
      const expected = (await run(plain)).replaceAll('"plain"', `"${name}"`);
      expect(await run(clashing)).toBe(expected);
      answers += expected;
    }
    expect(answers).toContain(`"${name}":`);
  }
});

test.each([true, false])(
  'an @interfaceObject does not replace the type of an entity (compile: %s)',
  async (compile) => {
    const world = Object.assign(new World(), { seed: 366 });
    const executor = await executorOf(world.supergraphSdl, world.subgraphs, { execution: { compile } });
    const query = '{ media { ... on Book { __typename ...F } } } fragment F on Media { stock __typename }';
    expect(asJson(await executor.execute(executionOf(query)))).toEqual({
      data: { media: [{}, { __typename: 'Book', stock: 37 }, {}] },
    });
  },
);

test('skipping a field with @requires loses none of the fields beside it', async () => {
  const world = Object.assign(new World(), { seed: 160 });
  const executor = await executorOf(world.supergraphSdl, world.subgraphs, { execution: { planningTimeoutMs: 60_000 } });
  const queryWith = (definition, field) =>
    parse(`query ($yes: Boolean! ${definition}) {
    products { ... @include(if: $yes) { related { ... on Product { inStock ${field} weight } } } }
  }`);
  const run = async (document, variables) =>
    asJson(await executor.execute(executionOf(document, { variables: { yes: true, ...variables } })));
  const conditional = queryWith('$skip: Boolean = true', 'shipping @skip(if: $skip)');
  const without = await run(queryWith('', ''));
  expect(JSON.stringify(without)).toContain('"inStock":');
  expect([await run(conditional), await run(conditional, { skip: true })]).toEqual([without, without]);
  expect(await run(conditional, { skip: false })).toEqual(await run(queryWith('', 'shipping')));
});
