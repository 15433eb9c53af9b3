import { afterAll, beforeAll, describe, expect, test } from '@jest/globals';
import {
  getNamedType,
  getNullableType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isObjectType,
  isRequiredInputField,
} from 'graphql';
import { createClient } from 'graphql-sse';
import { AdminKeys } from '../../../gateway/callers/AdminKeys.ts';
import { apiSchemaOf, composeShipped } from '../../../gateway/composition/compose.ts';
import { newKey, PERMISSIONS } from '../../../platform/access/grants.ts';
import { configSchema } from '../../../platform/config/configSchema.ts';
import { SUBGRAPH_NAMES } from '../../../platform/config/subgraphConfig.ts';
import { HOUR, SECOND } from '../../../platform/time.ts';
import { checkOut } from '../../subgraphs/checkout/Bistros.ts';
import { Buyer, variantOf } from '../../subgraphs/checkout/Buyer.ts';
import { product } from '../../support/Client.ts';
import { NOON, Shop } from '../../support/Shop.ts';

const ERP_KEY = 'a-key-of-at-least-thirty-two-characters';
const ERP = { name: 'erp', key: { env: 'ERP_KEY' }, permissions: ['AVAILABILITY'], storeIds: ['mall'] };
const KEY = '{ id name permissions storeIds merchantIds subgraphs }';
const ERROR = '__typename ... on ErrorResult { message }';

let shop;

beforeAll(async () => {
  const stores = [{ id: 'eat', platform: 'push', orders: {} }];
  shop = await Shop.open({ config: { adminKeys: [ERP], stores }, env: { ERP_KEY } });
  await shop.upsert(
    [
      product('pizza', { merchantId: 'mall:luigi', categories: [['Food']] }),
      product('ramen', { merchantId: 'mall:kenji' }),
    ],
    'mall',
  );
  await shop.upsert([product('book')], 'mall2');
  await shop.upsert([product('soup')], 'eat');
  const buyer = await Buyer.guest(shop);
  await buyer.add(await variantOf(shop, 'eat:soup'));
  expect((await checkOut(buyer)).results).toMatchObject([{ outcome: { __typename: 'Order' } }]);
});

afterAll(() => shop.close());

/** The admin API as another key sees it. */
const withKey = (adminKey) => Object.create(shop, { adminKey: { value: adminKey } });

async function create(input, by = shop) {
  const mutation = `mutation ($input: CreateAdminKeyInput!) {
    result: createAdminKey(input: $input) { ${ERROR} ... on CreatedAdminKey { key adminKey ${KEY} } } }`;
  return (await by.admin(mutation, { input: { name: 'test', ...input } })).result;
}

async function update(id, input, by = shop) {
  const mutation = `mutation ($id: ID!, $input: UpdateAdminKeyInput!) {
    result: updateAdminKey(id: $id, input: $input) { ${ERROR} ... on AdminKey ${KEY} } }`;
  return (await by.admin(mutation, { id, input })).result;
}

async function revoke(id, by = shop) {
  const mutation = `mutation ($id: ID!) { result: revokeAdminKey(id: $id) { ${ERROR} ... on Written { changed } } }`;
  return (await by.admin(mutation, { id })).result;
}

const holderOf = async (input) => withKey((await create(input)).key);
const kindsOf = (results) => results.map(({ __typename }) => __typename);
const codesOf = ({ errors = [] }) => [...new Set(errors.map(({ extensions }) => extensions.code))];

describe('every admin field', () => {
  const [admin, open] = ['admin', 'shop'].map((api) => apiSchemaOf(composeShipped(SUBGRAPH_NAMES)[api]));
  const inProduct = (selection) => `{ product(id: "mall:pizza") { ${selection} } }`;
  const ROUTES = {
    Query: (field) => `{ ${field} }`,
    Mutation: (field) => `mutation { ${field} }`,
    Product: inProduct,
    Variant: (field) => inProduct(`variants { ${field} }`),
    Merchant: (field) => inProduct(`merchant { ${field} }`),
    Store: (field) => inProduct(`store { ${field} }`),
    Collection: (field) => `{ collections { ${field} } }`,
    Order: (field) => `{ storeOrders(storeId: "eat") { nodes { ${field} } } }`,
  };
  const SCALARS = { Int: '1', Float: '1', Money: '1', Boolean: 'true', DateTime: '"2030-06-03T12:00:00Z"' };

  /** Some optional ones say what a call is about. */
  const isNeeded = (field) => isRequiredInputField(field) || ['sku', 'storeId', 'storeIds'].includes(field.name);
  const fill = (inputs) => inputs.map(({ name, type }) => `${name}: ${sampleOf(type)}`).join(', ');
  function sampleOf(wrapped) {
    const type = getNullableType(wrapped);
    if (isListType(type)) return `[${sampleOf(type.ofType)}]`;
    if (isInputObjectType(type)) return `{ ${fill(Object.values(type.getFields()).filter(isNeeded))} }`;
    return isEnumType(type) ? type.getValues()[0].name : (SCALARS[type.name] ?? '"sample"');
  }

  const fields = Object.values(admin.getTypeMap())
    .filter((type) => isObjectType(type) && (open.getType(type.name) || type === admin.getMutationType()))
    .flatMap((type) => Object.values(type.getFields()).map((field) => ({ type: type.name, field })))
    .filter(({ type, field }) => !open.getType(type)?.getFields()[field.name])
    .map(({ type, field: { name, args, description, ...field } }) => {
      const given = fill(args.filter(isNeeded));
      const call = `${name}${given && `(${given})`} ${isLeafType(getNamedType(field.type)) ? '' : '{ __typename }'}`;
      return { path: `${type}.${name}`, type, call, needs: /Needs the permission (\w+)/.exec(description)?.[1] };
    });

  const holders = new Map();
  async function ask({ type, call }, grant) {
    const name = JSON.stringify(grant);
    if (!holders.has(name)) holders.set(name, await holderOf(grant));
    return holders.get(name).adminReply(ROUTES[type](call));
  }

  test('is found by the walk', () => {
    expect(fields.map(({ path }) => path)).toEqual(
      expect.arrayContaining(['Query.externalIds', 'Mutation.setStock', 'Merchant.closures']),
    );
  });

  test.each(fields)('$path names a permission, and is refused without it', async (field) => {
    expect(PERMISSIONS).toContain(field.needs);
    const without = await ask(field, { permissions: PERMISSIONS.filter((name) => name !== field.needs) });
    expect(without.errors[0]).toMatchObject({
      message: `This needs a key with the permission ${field.needs}.`,
      extensions: { code: 'FORBIDDEN' },
    });
    // A team's key reaches the registry, which holds it to its own subgraphs.
    if (field.needs !== 'SCHEMA')
      expect(codesOf(await ask(field, { permissions: PERMISSIONS, subgraphs: ['reviews'] }))).toEqual(['FORBIDDEN']);
    expect(codesOf(await ask(field, { permissions: [field.needs] }))).not.toContain('FORBIDDEN');
  });

  // A list that names no store holds what the key reaches, and keys have tests of their own.
  const withTarget = fields.filter(
    ({ type, call, needs }) => (type !== 'Query' || call.includes('storeId')) && needs !== 'KEYS',
  );
  test.each(withTarget)('$path is refused to a key for another store', async (field) => {
    const reply = await ask(field, { permissions: PERMISSIONS, storeIds: ['elsewhere'] });
    expect(JSON.stringify(reply)).toMatch(/"(FORBIDDEN|ForbiddenError)"/);
  });
});

describe('scopes', () => {
  const close = (by, merchantIds) =>
    by.write(
      'setClosures',
      'closures',
      'ClosureInput',
      merchantIds.map((merchantId) => ({ merchantId, from: new Date(NOON), to: new Date(NOON + HOUR) })),
    );
  const sellOut = (by, skus, storeId) =>
    by.write(
      'setStock',
      'levels',
      'StockLevelInput',
      skus.map((sku) => ({ sku, quantity: 0 })),
      storeId,
    );

  test('a restaurant’s tablet closes it and sells out its dishes, and reaches no other', async () => {
    const tablet = await holderOf({ permissions: ['READ', 'AVAILABILITY'], merchantIds: ['mall:luigi'] });
    expect(kindsOf(await close(tablet, ['mall:kenji', 'mall:luigi', 'mall']))).toEqual([
      'ForbiddenError',
      'Written',
      'ForbiddenError',
    ]);
    expect(kindsOf(await sellOut(tablet, ['ramen', 'pizza', 'none'], 'mall'))).toEqual([
      'ForbiddenError',
      'Written',
      'ForbiddenError',
    ]);

    const { data, errors } = await tablet.adminReply(`{ products(ids: ["mall:pizza", "mall:ramen"]) {
      availability { merchantOpen inStock } variants { stockLevels { quantity } } merchant { closures { __typename } } } }`);
    expect(data.products).toEqual([
      {
        availability: { merchantOpen: false, inStock: false },
        variants: [{ stockLevels: [{ quantity: 0 }] }],
        merchant: { closures: [{ __typename: 'Closure' }] },
      },
      {
        availability: { merchantOpen: true, inStock: true },
        variants: [{ stockLevels: null }],
        merchant: { closures: null },
      },
    ]);
    expect(codesOf({ errors })).toEqual(['FORBIDDEN']);
  });

  test('a tablet takes the limit off its own dish, at every location', async () => {
    const tablet = await holderOf({ permissions: ['AVAILABILITY'], merchantIds: ['mall:luigi'] });
    const levels = ['default', 'cellar'].map((location) => ({ sku: 'pizza', location, quantity: 0 }));
    await tablet.write('setStock', 'levels', 'StockLevelInput', levels, 'mall');
    const read = '{ products(ids: ["mall:pizza", "mall:ramen"]) { variants { id inStock stockLevels { quantity } } } }';
    const [pizza, ramen] = (await shop.admin(read)).products.map(({ variants }) => variants[0].id);
    expect(await tablet.write('untrackStock', 'variantIds', 'ID', [pizza, pizza, ramen], 'mall')).toMatchObject([
      { changed: true },
      { changed: false },
      { __typename: 'ForbiddenError' },
    ]);
    expect((await shop.admin(read)).products[0].variants).toMatchObject([{ inStock: true, stockLevels: [] }]);
    await shop.write('setClosures', 'closures', 'ClosureInput', [
      { merchantId: 'mall:luigi', from: new Date(NOON), to: new Date(NOON + HOUR), closed: false },
    ]);
    expect(await shop.walk({ merchantIds: ['mall:luigi'] })).toEqual(['pizza']);
  });

  test('a key from the config for one store reaches that store’s merchants and no others', async () => {
    const erp = withKey(ERP_KEY);
    expect(kindsOf(await close(erp, ['mall', 'mall:new', 'mall2', 'mall2:mall', 'bakery']))).toEqual([
      'Written',
      'Written',
      'ForbiddenError',
      'ForbiddenError',
      'ForbiddenError',
    ]);
    expect(kindsOf(await sellOut(erp, ['pizza'], 'mall'))).toEqual(['Written']);
    expect(kindsOf(await sellOut(erp, ['book'], 'mall2'))).toEqual(['ForbiddenError']);
  });

  test('a store’s key cannot put a product under another’s merchant', async () => {
    const seller = await holderOf({ permissions: ['CATALOG'], storeIds: ['mall2'] });
    const products = [product('own'), product('stray', { merchantId: 'mall:kenji', merchantName: 'Mine now' })];
    expect(kindsOf(await seller.write('upsertProducts', 'products', 'ProductInput', products, 'mall2'))).toEqual([
      'Written',
      'ForbiddenError',
    ]);
  });
});

describe('keys', () => {
  test('any key can ask what it may do, and a wrong one cannot', async () => {
    const ask = (key) => shop.inject({ url: '/admin/key', headers: { 'x-admin-api-key': key } });
    const grant = { permissions: ['ORDERS'], merchantIds: ['mall:luigi'], subgraphs: ['checkout'] };
    const { key, adminKey } = await create(grant);
    expect((await ask(key)).json()).toEqual({ id: adminKey.id, ...grant });
    expect((await ask(shop.adminKey)).json()).toEqual({ id: 'main', permissions: PERMISSIONS });
    expect((await ask('wrong')).statusCode).toBe(401);
  });

  test('only a hash is stored, and the right id with a wrong secret is no key', async () => {
    const { key, adminKey } = await create({ permissions: ['READ'] });
    const [stored] = await shop.engine.entries('adminKeyCopy', [adminKey.id]);
    expect(stored).toContain('READ');
    expect(stored).not.toContain(key.slice(-64));
    expect(await withKey(key).admin('{ __typename }')).toEqual({ __typename: 'Query' });
    const wrong = withKey(key.slice(0, -64) + newKey().key.slice(-64));
    expect(codesOf(await wrong.adminReply('{ __typename }'))).toEqual(['UNAUTHENTICATED']);
  });

  test('an update keeps what is omitted, clears what is null, and holds at once, as a revocation does', async () => {
    const { key, adminKey } = await create({ permissions: ['READ'], storeIds: ['mall2'], subgraphs: ['catalog'] });
    const read = async () => codesOf(await withKey(key).adminReply('{ externalIds(storeId: "mall") }'));
    expect(await read()).toEqual(['FORBIDDEN']);
    expect(await update(adminKey.id, { name: 'wide', storeIds: null })).toMatchObject({
      ...adminKey,
      name: 'wide',
      storeIds: null,
    });
    expect(await read()).toEqual([]);
    expect(await update(adminKey.id, { name: null })).toMatchObject({ message: 'name: must be given' });
    expect([await revoke(adminKey.id), await revoke(adminKey.id)]).toMatchObject([
      { changed: true },
      { changed: false },
    ]);
    expect(await read()).toEqual(['UNAUTHENTICATED']);
    expect(await update(adminKey.id, {})).toMatchObject({ message: `id: there is no key ${adminKey.id}` });
  });

  const MANAGER = { permissions: ['KEYS', 'READ'], storeIds: ['deli'], subgraphs: ['catalog'] };

  test.each([
    [{ permissions: ['READ', 'CATALOG'] }, 'the permission CATALOG'],
    [{ storeIds: null }, 'every store'],
    [{ storeIds: ['deli', 'mall'] }, 'the store mall'],
    [{ merchantIds: ['deli:a', 'deli2:a'] }, 'the merchant deli2:a'],
    [{ subgraphs: null }, 'every subgraph'],
    [{ subgraphs: ['availability'] }, 'the subgraph availability'],
  ])('no key makes another or itself wider than it is: %j', async (wider, excess) => {
    const { key, adminKey } = await create(MANAGER);
    const refusal = {
      __typename: 'ForbiddenError',
      message: `This key cannot give another what it does not have itself: ${excess}.`,
    };
    expect(await create({ ...MANAGER, ...wider }, withKey(key))).toEqual(refusal);
    expect(await update(adminKey.id, wider, withKey(key))).toEqual(refusal);
  });

  test('a key lists, changes and revokes only those within it', async () => {
    const grant = { ...MANAGER, storeIds: ['kiosk'] };
    const [own, wide] = [await create(grant), (await create({ permissions: ['READ'] })).adminKey];
    const manager = withKey(own.key);
    const made = await create({ ...grant, storeIds: null, merchantIds: ['kiosk:a'] }, manager);
    expect(kindsOf([await update(wide.id, grant, manager), await revoke(wide.id, manager)])).toEqual([
      'ForbiddenError',
      'ForbiddenError',
    ]);

    const list = `query ($after: String) { adminKeys(first: 1, after: $after) { nodes { id } totalCount nextCursor } }`;
    const first = (await manager.admin(list)).adminKeys;
    const second = (await manager.admin(list, { after: first.nextCursor })).adminKeys;
    expect([...first.nodes, ...second.nodes].map(({ id }) => id)).toEqual([own.adminKey.id, made.adminKey.id].sort());
    expect(second).toMatchObject({ totalCount: 2, nextCursor: null });
  });

  test('one from the config is listed, and cannot be revoked', async () => {
    const { adminKeys } = await shop.admin('{ adminKeys { nodes { id createdAt } } }');
    expect(adminKeys.nodes).toContainEqual({ id: 'config:erp', createdAt: null });
    expect((await revoke('config:erp')).message).toBe(
      'id: the key config:erp is from the config, and can only be changed there',
    );
  });

  test('lists that are empty, or too long for a header, are refused', async () => {
    const merchantIds = Array.from({ length: 1000 }, (_, index) => `mall:${index}`);
    expect((await create({ permissions: ['READ'], storeIds: [] })).message).toMatch(/^storeIds: must not be empty/);
    expect((await create({ permissions: ['READ'], merchantIds })).message).toMatch(/8000 bytes at most/);
  });
});

describe('another gateway', () => {
  /** It is not started, so it hears no announcement. */
  function otherGateway() {
    const catalog = {
      calls: 0,
      down: false,
      async execute(...args) {
        catalog.calls++;
        return catalog.down ? { errors: [{ message: 'down' }] } : shop.catalog.subgraph.execute(...args);
      },
    };
    return { catalog, keys: new AdminKeys(shop.adminKey, catalog, shop.platform) };
  }

  test('asks once in five seconds, and then knows of a revocation that it has not heard of', async () => {
    const { catalog, keys } = otherGateway();
    const { key, adminKey } = await create({ permissions: ['READ'] });
    await keys.identify(key);
    expect(await keys.identify(key)).toEqual({ id: adminKey.id, grant: { permissions: ['READ'] } });
    expect(catalog.calls).toBe(1);
    await revoke(adminKey.id);
    shop.now += 5 * SECOND;
    expect(await keys.identify(key)).toBeUndefined();
  });

  test('spares the catalog a flood of wrong keys, and lets a known one through it', async () => {
    const { catalog, keys } = otherGateway();
    const { key } = await create({ permissions: ['READ'] });
    await keys.identify(key);
    const wrong = Array.from({ length: 3000 }, (_, index) => (index % 2 ? `guess-${index}` : newKey().key));
    const answers = await Promise.allSettled([...wrong, key].map((one) => keys.identify(one)));
    expect(answers.filter(({ value }) => value)).toEqual([answers.at(-1)]);
    expect(catalog.calls).toBe(2);
  });

  test('with the catalog down, takes the main key and the config’s, and fails closed on the rest', async () => {
    const { catalog, keys } = otherGateway();
    const { key } = await create({ permissions: ['READ'] });
    catalog.down = true;
    expect([await keys.identify(shop.adminKey), await keys.identify(ERP_KEY)]).toMatchObject([
      { id: 'main' },
      { id: 'config:erp' },
    ]);
    await expect(keys.identify(key)).rejects.toMatchObject({ code: 'SERVICE_UNAVAILABLE' });
  });

  test.each([
    [{}, 'The environment variable ERP_KEY is not set.'],
    [{ ERP_KEY: 'short' }, 'The admin key in ERP_KEY needs 32 characters.'],
    [{ ERP_KEY: ERP_KEY.toUpperCase() }, 'The admin key in ERP_KEY is the same as another admin key.'],
  ])('does not start with %j', (env, message) => {
    const platform = { config: configSchema.parse({ adminKeys: [ERP] }), env };
    expect(() => new AdminKeys(ERP_KEY.toUpperCase(), undefined, platform)).toThrow(message);
  });
});

test('a tablet’s sell-out reaches a shopper’s subscription, with fields from the catalog', async () => {
  const tablet = await holderOf({ permissions: ['AVAILABILITY'], merchantIds: ['mall:kenji'] });
  const url = await (await shop.server).listen({ host: '127.0.0.1', port: 0 });
  let connected;
  const subscribed = new Promise((resolve) => (connected = resolve));
  const events = createClient({
    url: `${url}/graphql`,
    headers: { 'x-request-id': shop.id },
    retryAttempts: 0,
    on: { connected },
  }).iterate({
    query: `subscription { availabilityChanged(productIds: ["mall:ramen"]) {
      availability { inStock } product { name merchant { id } variants { inStock } } } }`,
  });
  const first = events.next();
  await Promise.race([subscribed, first]);
  await tablet.setStock({ ramen: 0 }, 'mall');
  expect((await first).value.data.availabilityChanged).toEqual({
    availability: { inStock: false },
    product: { name: 'ramen', merchant: { id: 'mall:kenji' }, variants: [{ inStock: false }] },
  });
  await shop.remove(['ramen'], 'mall');
  expect((await events.next()).value).toEqual({ data: { availabilityChanged: { availability: null, product: null } } });
  await events.return();
});
