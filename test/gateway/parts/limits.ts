import { describe, expect, test } from '@jest/globals';
import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { clientOf } from '../../../gateway/callers/addresses.ts';
import { RateLimit } from '../../../gateway/guards/RateLimit.ts';
import { SqliteState } from '../../../platform/state/sqlite/SqliteState.ts';
import { MINUTE } from '../../../platform/time.ts';
import { codeOf } from './Press.ts';

const many = (count, make) => Array.from({ length: count }, (_, i) => make(i)).join(' ');
const nest = (count, before, middle, after) => before.repeat(count) + middle + after.repeat(count);
const FIND = 'query($filter: Filter) { find(filter: $filter) }';

export function limits({ press, open }) {
  const config = {
    limits: {
      bodyBytes: 5000,
      documentCharacters: 3000,
      tokens: 300,
      depth: 4,
      fields: 20,
      rootFields: 3,
      aliases: 5,
      comparisons: 70,
      variableDepth: 5,
      variableValues: 9,
    },
  };

  test('takes an input at each limit, and refuses the next with its code before any subgraph is called', async () => {
    const small = await open({ config });
    const typename = (length) => '{ __typename } #'.padEnd(length, '.');
    const cases = {
      BODY_TOO_LARGE: (n) => ({ query: '{ __typename }', variables: { v: 'x'.repeat(4953 + n) } }),
      DOCUMENT_TOO_LARGE: (n) => ({ query: typename(3000 + n) }),
      TOO_MANY_TOKENS: (n) => ({
        query: `{ find(filter: { and: [${'{}'.repeat(143)}] }) ${'__typename '.repeat(1 + n)}}`,
      }),
      OPERATION_TOO_DEEP: (n) => ({
        query: `{ book { ...F } } fragment F on Book { ${nest(2 + n, 'sequels {', 'id', '}')} }`,
      }),
      TOO_MANY_FIELDS: (n) => ({
        query: `{ book { ${'id title sold __typename '.repeat(4)} ${'summary '.repeat(3 + n)} } }`,
      }),
      TOO_MANY_ROOT_FIELDS: (n) => ({ query: `{ ... { ${many(3 + n, (i) => `a${i}: __typename`)} } }` }),
      TOO_MANY_ALIASES: (n) => ({ query: `{ book { ${many(5 + n, (i) => `a${i}: id`)} } }` }),
      ALIAS_TOO_LONG: (n) => ({ query: `{ ...F } fragment F on Query { ${'a'.repeat(128 + n)}: __typename }` }),
      OPERATION_TOO_COMPLEX: (n) => ({ query: `{ book { ${'id '.repeat(11 + n)} } }` }),
      VARIABLES_TOO_DEEP: (n) => ({ query: '{ __typename }', variables: { v: JSON.parse(nest(5 + n, '[', '', ']')) } }),
      TOO_MANY_VARIABLES: (n) => ({ query: FIND, variables: { filter: { and: Array(7 + n).fill({}) } } }),
    };
    for (const [code, make] of Object.entries(cases)) {
      expect([code, (await small.post(make(0))).json().errors]).toEqual([code, undefined]);
      const { calls } = small;
      expect([codeOf((await small.post(make(1))).json()), small.calls]).toEqual([code, calls]);
    }
  });

  test.each([
    ['brackets that would overflow the parser', `{ find(filter: ${nest(4000, '[', '', ']')}) }`, 'OPERATION_TOO_DEEP'],
    [
      'fragments that double',
      `{ ...F0 } ${many(40, (i) => `fragment F${i} on Query { ...F${i + 1} ...F${i + 1} }`)} fragment F40 on Query { me }`,
      'OPERATION_TOO_COMPLEX',
    ],
    [
      'a chain of fragments',
      `{ ...F0 } ${many(1000, (i) => `fragment F${i} on Query { ...F${i + 1} }`)} fragment F1000 on Query { me }`,
      'OPERATION_TOO_COMPLEX',
    ],
    [
      'fragments in a cycle',
      '{ ...A } fragment A on Query { ...B } fragment B on Query { ...A }',
      'GRAPHQL_VALIDATION_FAILED',
    ],
    [
      'many operations on one large fragment',
      `${many(500, (i) => `query Q${i} { ...F }`)} fragment F on Query { ${'me '.repeat(100)} }`,
      'OPERATION_TOO_COMPLEX',
    ],
    ['lines that each error would count again', `${'\n'.repeat(20_000)}{ nothing }`, 'DOCUMENT_TOO_LARGE'],
    ['the schema many times over', `{ __schema { ${many(5, (i) => `a${i}: types { name }`)} } }`, 'TOO_MANY_ALIASES'],
    [
      'the schema within itself',
      `{ __schema { types { ${nest(3, 'fields { type {', 'name', '} }')} } } }`,
      'GRAPHQL_VALIDATION_FAILED',
    ],
  ])('refuses %s', async (_, query, code) => {
    expect(codeOf(await press().ask(query))).toBe(code);
  });

  test('an error does not repeat a long name, and still ends with its cause', async () => {
    const [{ message }] = (await press().ask(`{ ${'a'.repeat(100_000)} }`)).errors;
    expect(message).toMatch(/^Cannot query field "a{1,250} … a{1,250}" on type "Query"\.$/);
  });

  test('weighs a variable once, however often it is used', () => {
    let reads = 0;
    const f = Object.defineProperty({}, 'text', { enumerable: true, get: () => ++reads });
    const query = `query($f: Filter!) { find(filter: { and: [${'$f '.repeat(100)}] }) }`;
    expect([press().gateway.apis.shop.documents.analyse(query).cost({ f }), reads]).toEqual([300, 1]);
  });

  test('refuses a large body by its shape before it is parsed, and passes over the brackets in its strings', async () => {
    const send = async (value) => {
      const payload = `{"query":"{ __typename }","variables":{"text":"${'\\"[,'.repeat(120_000)}\\\\","v":${value}}}`;
      const response = await press().post(payload, { 'content-type': 'application/json' });
      return [response.statusCode, codeOf(response.json())];
    };
    expect(await send(nest(32, '[', '', ']'))).toEqual([200, undefined]);
    expect(await send(`[${'{},'.repeat(49_997)}{}]`)).toEqual([200, undefined]);
    expect(await send('['.repeat(34))).toEqual([400, 'VARIABLES_TOO_DEEP']);
    expect(await send(`[${'[[]],'.repeat(40_000)}`)).toEqual([400, 'TOO_MANY_VARIABLES']);
  });

  test('lets the fullest introspection through, unless it is turned off', async () => {
    const query = getIntrospectionQuery({
      specifiedByUrl: true,
      directiveIsRepeatable: true,
      schemaDescription: true,
      inputValueDeprecation: true,
      oneOf: true,
    });
    const { data, errors } = await press().ask(query);
    expect(errors).toBeUndefined();
    expect(buildClientSchema(data).getType('Book')).toBeDefined();
    const closed = await open({ config: { introspection: false } });
    expect(codeOf(await closed.ask(query))).toBe('GRAPHQL_VALIDATION_FAILED');
    expect(await closed.ask('{ __typename }')).toEqual({ data: { __typename: 'Query' } });
  });

  test.each([
    ['an object, and a field with a weight', '{ book { title summary } }', {}, 5],
    ['a list of unknown size', '{ book { sequels { sequels { id } } } }', {}, 1 + 10 * 11],
    ["an argument's default", '{ books { summary } }', {}, 25],
    ['a variable', 'query($n: Int) { books(first: $n) { summary } }', { n: 100 }, 500],
    ["a variable's default", 'query($n: Int = 7) { books(first: $n) { id } }', {}, 7],
    ['a variable that is left out', 'query($constructor: Int) { books(first: $constructor) { id } }', {}, 5],
    ['a negative size as an unknown one', '{ books(first: -1000) { id } }', {}, 10],
    ['a size of 0 likewise', '{ books(first: 0) { id } }', {}, 10],
    ['sized fields', '{ shelf(last: 30) { books { id } labels { text } } }', {}, 1 + 30 + 20],
    [
      'aliases apart, and what merges once',
      '{ a: book { id } b: book { summary } ... { b: book { summary } } }',
      {},
      6,
    ],
    [
      'the dearest member of a union',
      '{ anything { ... on Book { summary } ... on Label { text } } }',
      {},
      10 * (2 + 4),
    ],
    [
      'arguments and input fields',
      'query($f: Filter!) { find(fuzzy: true, filter: { and: [$f, $f] }) }',
      { f: { text: 'a' } },
      13,
    ],
    ['a mutation', 'mutation { print }', {}, 10],
  ])('counts the cost of %s', (_, query, variables, cost) => {
    const operation = press().gateway.apis.shop.documents.analyse(query);
    expect(operation.cost(operation.withDefaults(variables))).toBe(cost);
  });

  test('judges the cost of each request by its own variables', async () => {
    const ask = (n) => press().ask('query($n: Int) { books(first: $n) { summary } }', { variables: { n } });
    expect(await ask(100_000)).toEqual({ data: { books: null } });
    expect((await ask(100_001)).errors[0].extensions).toEqual({ code: 'COST_TOO_HIGH', cost: 500_005, limit: 500_000 });
    expect((await press().ask('{ shelf { books { id } } }')).errors[0].message).toBe(
      'shelf needs exactly one of: first, last.',
    );
  });

  describe('the rate limit', () => {
    function instances(count) {
      const world = { now: 0, trips: 0 };
      const space = new SqliteState(':memory:', () => world.now).space('rate');
      const increment = (...args) =>
        ++world.trips && world.down ? Promise.reject(new Error('down')) : space.increment(...args);
      const all = Array.from(
        { length: count },
        () =>
          new RateLimit(
            { space: () => ({ increment }) },
            { requestsPerMinute: 6000, costPerMinute: false },
            () => world.now,
          ),
      );
      world.admitted = async (requests) => {
        const waits = await Promise.all(Array.from({ length: requests }, (_, i) => all[i % count].take('client')));
        return waits.filter((wait) => wait === undefined).length;
      };
      return world;
    }

    test('lets exactly the limit through on all instances together, with few trips to the state', async () => {
      const world = instances(3);
      expect(await world.admitted(9000)).toBe(6000);
      expect(world.trips).toBeLessThan(130);
      world.now += MINUTE;
      expect(await world.admitted(10)).toBe(10);
    });

    test('counts work too, and one operation that is past what is left uses up the minute', async () => {
      let now = 0;
      const limit = new RateLimit(new SqliteState(':memory:', () => now), { requestsPerMinute: 6000 }, () => now);
      expect([await limit.charge('client', 23_000_000), await limit.take('client')]).toEqual([undefined, undefined]);
      now += 15_000;
      expect([await limit.charge('client', 2_000_000), await limit.take('client')]).toEqual([45, 45]);
      expect(await limit.take('another')).toBeUndefined();
      now += 45_000;
      expect(await limit.take('client')).toBeUndefined();
    });

    test('counts neither requests nor work with requestsPerMinute: false', async () => {
      const limits = { requestsPerMinute: false, costPerMinute: 1 };
      const limit = new RateLimit(new SqliteState(':memory:', Date.now), limits, Date.now);
      expect([await limit.charge('client', 10 ** 9), await limit.take('client')]).toEqual([undefined, undefined]);
    });

    test('asks no one to wait longer than a minute after the clock has stepped back', async () => {
      const gateway = await open({ config: { limits: { requestsPerMinute: 1 } } });
      const retryAfter = async () => (await gateway.post({ query: '{ __typename }' })).headers['retry-after'];
      expect([await retryAfter(), await retryAfter()]).toEqual([undefined, '60']);
      gateway.now -= 60 * MINUTE;
      expect(await retryAfter()).toBe('60');
      gateway.now += MINUTE;
      expect(await retryAfter()).toBeUndefined();
    });

    test('knows a client by its address, whatever port a proxy adds', () => {
      const given = ['192.0.2.1:5678', '::ffff:192.0.2.1', '[2001:db8::1]:80', '2001:db8::2', 'nonsense'];
      expect(given.map(clientOf)).toEqual(['192.0.2.1', '192.0.2.1', '2001:db8:0:0', '2001:db8:0:0', 'unknown']);
    });

    test('counts on each instance alone while the state is down', async () => {
      const world = Object.assign(instances(1), { down: true });
      expect([await world.admitted(7000), world.trips]).toEqual([6000, 1]);
    });
  });
}
