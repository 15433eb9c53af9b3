import { configSchema } from '../../../platform/config/configSchema.ts';
import { createLogger } from '../../../platform/logger.ts';
import { Bitmap } from '../../../platform/state/Bitmap.ts';
import { createAvailability } from '../../../subgraphs/availability/createAvailability.ts';
import { sharedHoursWorker } from '../../support/sharedHoursWorker.ts';

const RESULT = '{ ... on Written { id changed } ... on InvalidInputError { field message } }';
const DELTA = '{ version whole chunks { index base64 } }';
const NAMES = ['closedMerchants', 'soldOutProducts', 'soldOutVariants'];

export const iso = (at) => new Date(at).toISOString();
export const variantId = (productId, index = 0) => `${productId}~${String(index).padStart(10, '0')}`;

/** A registration in the store `shop`. Each variant is given by its `sku` and `stock`. */
export function product(name, variants = [{ sku: name }], merchantId = 'm') {
  const id = `shop:${name}`;
  return { id, merchantId, variants: variants.map((variant, index) => ({ id: variantId(id, index), ...variant })) };
}

/** Jobs that run only when a test says so. */
export class HeldJobs {
  handlers = new Map();
  waiting = new Map();
  repeating = new Set();

  handle(name, handler) {
    this.handlers.set(name, handler);
  }

  async enqueue(name, payload, key) {
    this.waiting.set(`${name} ${key}`, [name, payload]);
  }

  async repeat(name) {
    this.repeating.add(name);
  }

  /** Runs what is waiting, and says how many jobs that was. */
  async runWaiting() {
    const jobs = [...this.waiting.values()];
    this.waiting.clear();
    for (const [name, payload] of jobs) await this.handlers.get(name)(payload, new AbortController().signal);
    return jobs.length;
  }

  async runRepeating() {
    for (const name of this.repeating) await this.handlers.get(name)(null, new AbortController().signal);
    return this.runWaiting();
  }
}

/** The service, with a client that keeps bitmaps between calls as the catalog does, and a log of its state calls. */
export class Instance {
  calls = [];
  /** Awaited before each state call, so that a test can come between two of them. */
  beforeCall;
  /** Loses what it publishes. */
  mute = false;
  bitmaps = Object.fromEntries(NAMES.map((name) => [name, Bitmap.EMPTY]));

  constructor(state, clock, config = {}, jobs = new HeldJobs(), env = {}) {
    this.jobs = jobs;
    const watched = (space) =>
      new Proxy(space, {
        get:
          (_, method) =>
          async (...args) => {
            // It neither reads nor writes, but waits for the disk.
            if (method === 'sync') return space.sync();
            this.calls.push([method, ...args]);
            await this.beforeCall?.(method, ...args);
            return space[method](...args);
          },
      });
    const platform = {
      config: configSchema.parse(config),
      state: {
        space: (name) => watched(state.space(name)),
        publish: async (...args) => this.mute || state.publish(...args),
        subscribe: (...args) => state.subscribe(...args),
      },
      env,
      jobs,
      clock,
      logger: createLogger('silent'),
      secret: 'secret',
    };
    this.service = createAvailability(platform, sharedHoursWorker);
  }

  async execute(query, variables, role = 'peer') {
    const result = await this.service.subgraph.execute({ query, variables }, { role, requestId: 'r', client: 'c' });
    return JSON.parse(JSON.stringify(result));
  }

  /** The one field's value. An error is thrown, with its code. */
  async ask(query, variables) {
    const { data, errors } = await this.execute(query, variables);
    if (errors) throw Object.assign(new Error(errors[0].message), errors[0].extensions);
    return Object.values(data)[0];
  }

  /** The state calls that some work makes. */
  async callsOf(work) {
    const before = this.calls.length;
    await work();
    return this.calls.slice(before);
  }

  numbering = () => this.ask('{ numbering { epoch issued } }');

  async register(products, { expected, stockRevision, stockAge, storeId = 'shop' } = {}) {
    const registered = await this.ask(
      `mutation ($storeId: ID!, $products: [RegistrationInput!]!, $expected: NumberingInput!,
        $stockRevision: String, $stockAge: StockAgeInput) {
        registerProducts(storeId: $storeId, products: $products, expected: $expected,
          stockRevision: $stockRevision, stockAge: $stockAge) {
          products { product merchant variants stockChanged } } }`,
      { storeId, products, stockRevision, stockAge, expected: expected ?? (await this.numbering()) },
    );
    return registered.products;
  }

  retire = (products) =>
    this.ask('mutation ($products: [RetirementInput!]!) { retireVariants(products: $products) }', { products });

  write(call, type, list) {
    return this.ask(`mutation ($list: [${type}!]!) { ${call} ${RESULT} }`, { list });
  }

  setStock = (list, store = 'shop') =>
    this.write(`setStock(storeId: "${store}", levels: $list)`, 'StockLevelInput', list);
  adjustStock = (list) => this.write('adjustStock(storeId: "shop", adjustments: $list)', 'StockAdjustmentInput', list);
  setSchedules = (list) => this.write('setSchedules(schedules: $list)', 'ScheduleInput', list);
  removeSchedules = (list) => this.write('removeSchedules(merchantIds: $list)', 'ID', list);
  setClosures = (list) => this.write('setClosures(closures: $list)', 'ClosureInput', list);

  /** Each bitmap as a list of numbers, and the deltas that led there. */
  async flags(at) {
    const held = this.bitmaps;
    const { numbering, ...deltas } = await this.ask(
      `query ($at: DateTime!, $known: FlagVersionsInput!) { flags(at: $at, known: $known) {
        numbering { epoch issued } ${NAMES.map((name) => name + DELTA).join(' ')} } }`,
      { at: iso(at), known: Object.fromEntries(NAMES.map((name) => [name, held[name].version])) },
    );
    const apply = (name) => {
      const chunks = deltas[name].chunks.map(({ index, base64 }) => ({ index, bytes: Buffer.from(base64, 'base64') }));
      return [name, held[name].apply({ ...deltas[name], chunks })];
    };
    this.bitmaps = Object.fromEntries(NAMES.map(apply));
    return { numbering, deltas, ...Object.fromEntries(NAMES.map((name) => [name, [...this.bitmaps[name]]])) };
  }

  closed = async (at) => (await this.flags(at)).closedMerchants;

  entities(type, ids, fields) {
    return this.ask(`query ($keys: [_Any!]!) { _entities(representations: $keys) { ... on ${type} { ${fields} } } }`, {
      keys: ids.map((id) => ({ __typename: type, id })),
    });
  }

  field = async (type, id, field) => Object.values((await this.entities(type, [id], field))[0])[0];
  levels = (id) => this.field('Variant', id, 'stockLevels { location quantity }');
  isOpen = (id, at) => this.field('Merchant', id, `isOpen(at: "${iso(at)}")`);
}
