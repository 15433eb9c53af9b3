import assert from 'node:assert/strict';
import { randomUUID } from 'node:crypto';
import { z } from 'zod';
import { parseStored } from '../../platform/json.ts';
import type { Capability } from '../Connector.ts';
import { sum } from '../ordering/amounts.ts';
import { type Handle, ORIGINAL_PAYMENT } from '../ordering/Ordering.ts';
import { type Product, productSchema } from '../product.ts';
import { type ConnectorSubject, FaultyRemote, Harness, Pass } from './Harness.ts';

const EVIDENCE: Partial<Record<Capability, (product: Product) => boolean>> = {
  STOCK_STATUS: ({ variants }) => variants.some(({ stock }) => stock !== undefined),
  STOCK_LEVELS: ({ variants }) => variants.some(({ stock }) => (stock?.quantity ?? 0) > 0),
  TRANSLATIONS: ({ translations }) => translations.length > 0,
  CURRENCIES: ({ variants }) => variants.some(({ prices = [] }) => prices.length > 0),
  COLLECTIONS: ({ categories }) => categories.length > 0,
  MERCHANTS: ({ merchantId }) => merchantId !== undefined,
};

async function checkCapabilities(harness: Harness): Promise<void> {
  const { connector, pass } = await harness.baseline();
  const states = (capability: Capability) => connector.capabilities.includes(capability);
  assert.equal(states('LOOKUP'), connector.lookUp !== undefined, 'LOOKUP and `lookUp` must go together.');
  assert.equal(states('WEBHOOKS'), connector.webhooks !== undefined, 'WEBHOOKS and `webhooks` must go together.');
  const { ordering } = connector;
  assert.equal(states('ORDERS'), ordering?.kind === 'direct', 'ORDERS and a direct `ordering` must go together.');
  assert.equal(states('HAND_OFF'), ordering?.kind === 'handOff', 'HAND_OFF and such an `ordering` must go together.');
  const refunds = ordering?.kind === 'direct' && ordering.refunds !== undefined;
  assert.equal(states('REFUNDS'), refunds, 'REFUNDS and `ordering.refunds` must go together.');
  assert.equal(states('ORDER_HISTORY'), connector.sales !== undefined, 'ORDER_HISTORY and `sales` must go together.');

  for (const capability of connector.capabilities) {
    const shows = EVIDENCE[capability];
    if (!shows || harness.subject.unused?.includes(capability)) continue;
    assert.ok([...pass.products.values()].some(shows), `${capability} is stated, and no product shows it.`);
  }

  if (!states('CHANGE_DETECTION')) return;
  const first = pass.entries.find(({ kind }) => kind === 'revision' || kind === 'product');
  assert.equal(first?.kind, 'revision', 'CHANGE_DETECTION needs a `revision` entry before the first product.');
  const { entries } = (await harness.read(connector, { revision: pass.revision })).assertComplete();
  const kinds = entries.map(({ kind }) => kind);
  assert.deepEqual(kinds, ['unchanged'], 'With CHANGE_DETECTION an unchanged store gives `unchanged` alone.');
}

async function prepare(harness: Harness) {
  const { ordering } = await harness.connect();
  const wish = await harness.subject.order?.();
  assert.ok(wish && ordering?.kind === 'direct', 'The hook `order` needs a direct `ordering`.');
  const { signal } = harness.reading();
  const request = { ...wish.request, reference: randomUUID() };
  const quote = await ordering.prepare(request, signal);
  assert.ok(quote.kind === 'quote', `The order must give a quote, and gives ${JSON.stringify(quote)}.`);
  // As checkout stores it.
  const handle = parseStored<Handle>(JSON.stringify(quote.handle));
  const pay = (total = quote.total) => ordering.pay(handle, { ...wish.payment, total }, signal);
  return { ordering, request, signal, handle, total: quote.total, pay };
}

async function checkAgreedTotal(harness: Harness): Promise<void> {
  const { ordering, signal, handle, total, pay } = await prepare(harness);
  const outcome = await pay(total + 1);
  const isRefused = outcome.kind === 'refused' && outcome.reason === 'PRICE_CHANGED' && outcome.total === total;
  assert.ok(isRefused, 'Another total than the true one must be refused as PRICE_CHANGED, with the true one.');
  assert.equal((await ordering.find(handle, signal)).kind, 'unpaid', 'A draft must be `unpaid` until it is paid for.');
}

async function checkPaidOnce(harness: Harness): Promise<void> {
  const { ordering, request, signal, handle, total, pay } = await prepare(harness);
  const first = await pay();
  assert.ok(first.kind === 'placed', `The payment must be taken, and gives ${JSON.stringify(first)}.`);
  const later = {
    pay: await pay(),
    find: await ordering.find(handle, signal),
    prepare: await ordering.prepare(request, signal, handle),
  };
  for (const [call, outcome] of Object.entries(later)) {
    assert.ok(
      outcome.kind === 'placed' && outcome.order.id === first.order.id,
      `\`${call}\` must give the same order.`,
    );
    assert.ok(outcome.order.paid <= total, 'More than the total was paid.');
  }
}

async function checkRefunds(harness: Harness): Promise<void> {
  const { ordering, signal, handle, total, pay } = await prepare(harness);
  const { refunds } = ordering;
  if (!refunds) return;
  await pay();
  const codes = (await refunds.destinations(handle, signal)).map(({ code }) => code);
  assert.ok(codes.includes(ORIGINAL_PAYMENT), `The original payment must be a destination, as "${ORIGINAL_PAYMENT}".`);
  for (const destination of codes) {
    const request = { reference: randomUUID(), amount: Math.ceil(total / 100), destination };
    await refunds.refund(handle, request, signal);
    const again = await refunds.refund(handle, request, signal);
    assert.ok(again.kind === 'placed', `A refund to ${destination} must be made, and gives ${JSON.stringify(again)}.`);
    const made = again.order.refunds.filter(
      (one) => one.reference === request.reference && one.destination === destination,
    );
    const amount = sum(made.map((one) => one.amount));
    assert.equal(amount, request.amount, `A refund to ${destination} that is sent twice must stand in the order once.`);
  }
  const rest = await refunds.refund(
    handle,
    { reference: randomUUID(), amount: total, destination: ORIGINAL_PAYMENT },
    signal,
  );
  assert.ok(rest.kind === 'refused' && rest.reason === 'AMOUNT', 'More than is left must be refused as AMOUNT.');
}

async function checkCancel(harness: Harness): Promise<void> {
  const { ordering, signal, handle, pay } = await prepare(harness);
  if (!ordering.cancel) return;
  await pay();
  const outcomes = [
    await ordering.cancel(handle, { reason: 'A check' }, signal),
    await ordering.cancel(handle, {}, signal),
    await ordering.find(handle, signal),
  ];
  for (const outcome of outcomes) {
    const isCancelled = outcome.kind === 'placed' && outcome.order.state === 'CANCELLED';
    assert.ok(isCancelled, `A cancelled order must be given as CANCELLED, and not as ${JSON.stringify(outcome)}.`);
  }
  const late = await ordering.fulfil?.(handle, {}, signal);
  assert.notEqual(late?.kind, 'placed', 'To fulfil a cancelled order must be refused.');
}

async function checkFulfil(harness: Harness): Promise<void> {
  const { ordering, signal, handle, pay } = await prepare(harness);
  if (!ordering.fulfil) return;
  await pay();
  await ordering.fulfil(handle, { trackingCode: 'CHECK-1' }, signal);
  const again = await ordering.fulfil(handle, { trackingCode: 'CHECK-1' }, signal);
  assert.ok(again.kind === 'placed', `The order must be fulfilled, and gives ${JSON.stringify(again)}.`);
  const { state, fulfillments } = again.order;
  assert.ok(state === 'SHIPPED' || state === 'DELIVERED', `A fulfilled order must not be ${state}.`);
  const codes = fulfillments.map(({ trackingCode }) => trackingCode);
  assert.deepEqual(codes, ['CHECK-1'], 'A fulfilment that is sent twice must stand in the order once.');
}

export type { ConnectorSubject };

interface ConnectorCheck {
  name: string;
  /** Rejects with an `AssertionError` that says what is wrong. */
  run: () => Promise<void>;
}

/**
 * What every connector must do, for any test runner. Run the checks one at a time, since some change the store.
 *
 *     const subject = { platform: acme, settings: () => ({ url: server.url }), externalIds: () => ['1', '2', '3'] };
 *     for (const { name, run } of connectorChecks(subject)) test(name, run);
 */
export function connectorChecks(subject: ConnectorSubject): ConnectorCheck[] {
  const harness = new Harness(subject);
  const check = (name: string, run: (harness: Harness) => Promise<void>) => ({ name, run: () => run(harness) });
  return [
    check('gives every product of the store, and no other', checkIds),
    check('gives products that fit the schema', checkSchema),
    check('gives the same products on a second pass', checkRepeat),
    check('has the capabilities that it states', checkCapabilities),
    check('looks up what it reads, and nothing for an unknown id', checkLookUp),
    check('stops when it is aborted', checkAbort),
    check('never ends a pass as complete when the store has failed', checkFailures),
    check('shows no secret', checkSecrets),
    ...(subject.order
      ? [
          check('places an order only for the agreed total', checkAgreedTotal),
          check('places an order once, however often it is paid for', checkPaidOnce),
          check('refunds an order once to each destination, and never too much', checkRefunds),
          check('cancels an order for good', checkCancel),
          check('fulfils an order once', checkFulfil),
        ]
      : []),
    ...(subject.rename ? [check('gives a product as it is after a change', checkRename)] : []),
    ...(subject.remove ? [check('no longer gives a product that was deleted', checkRemoval)] : []),
  ];
}

async function checkIds(harness: Harness): Promise<void> {
  const { pass } = await harness.baseline();
  const expected = [...(await harness.subject.externalIds())].sort();
  assert.ok(expected.length > 0, 'The store must hold products.');
  assert.deepEqual(pass.ids, expected);
}

async function checkSchema(harness: Harness): Promise<void> {
  const { pass } = await harness.baseline();
  for (const [id, product] of pass.products) {
    const { error } = productSchema.safeParse(product);
    assert.ok(!error, `Product ${id} does not fit the schema: ${error ? z.prettifyError(error) : ''}`);
    const variantIds = product.variants.flatMap(({ externalId }) => externalId ?? []);
    assert.equal(new Set(variantIds).size, variantIds.length, `Product ${id} has two variants with one id.`);
  }
  for (const entry of pass.entries)
    if (entry.kind === 'progress') assert.ok(entry.share >= 0 && entry.share <= 1, 'Progress must be from 0 to 1.');
}

/** A product that differs in any way, even in the order of a list, would be written again by every sync. */
async function checkRepeat(harness: Harness): Promise<void> {
  const { connector, pass } = await harness.baseline();
  const second = (await harness.read(connector)).assertComplete();
  assert.deepEqual(second.ids, pass.ids);
  for (const [id, product] of pass.products) assert.deepEqual(second.products.get(id), product);
}

async function checkLookUp(harness: Harness): Promise<void> {
  const { connector, pass } = await harness.baseline();
  // From both ends of the catalog, and as many as one call may ask for.
  const known = [...new Set([...pass.ids.slice(0, 50), ...pass.ids.slice(1).slice(-49)])];
  const unknown = harness.subject.unknownId ?? '987654321';
  for (const ids of [known, known.slice(0, 1), []]) {
    const found = await harness.lookUp(connector, [unknown, ...ids]);
    if (!found) return;
    assert.deepEqual(found.assertComplete().ids, ids);
    assert.deepEqual(found.wouldRemove([unknown]), [unknown], 'An unknown id must give no entry.');
    for (const id of ids) assert.deepEqual(found.products.get(id), pass.products.get(id));
  }
}

async function checkAbort(harness: Harness): Promise<void> {
  const { connector, pass } = await harness.baseline();
  const before = await harness.read(connector, { signal: AbortSignal.abort() });
  assert.ok(before.failure !== undefined && before.products.size === 0, 'A pass with an aborted signal must throw.');

  const [abort, remote] = [new AbortController(), new FaultyRemote()];
  const counted = await harness.connect(remote);
  let requestsAtAbort: number | undefined;
  const during = await Pass.of(
    () => counted.read(harness.reading({ signal: abort.signal })),
    ({ kind }) => {
      if (kind !== 'product') return;
      requestsAtAbort ??= remote.requests;
      abort.abort();
    },
  );
  assert.deepEqual(during.wouldRemove(pass.ids), [], 'An aborted pass must throw, and not end as if complete.');
  const wentOn = during.failure === undefined && remote.requests > (requestsAtAbort ?? 0);
  assert.ok(!wentOn, 'The pass went on asking the store after it was aborted.');
}

async function checkFailures(harness: Harness): Promise<void> {
  const { ids } = (await harness.baseline()).pass;
  const failures = await harness.failures();
  assert.ok(failures.length > 0, 'The connector sends nothing through `remote`, so the subject needs `breakDown`.');
  for (const { how, pass } of failures) {
    const lost = pass.wouldRemove(ids).length;
    assert.equal(lost, 0, `When the store ${how}, the pass ends as if complete and ${lost} products would be removed.`);
  }
}

async function checkSecrets(harness: Harness): Promise<void> {
  const passes = [(await harness.baseline()).pass, ...(await harness.failures()).map(({ pass }) => pass)];
  const shown = passes.map(({ entries, failure }) => JSON.stringify([entries, failure])).join();
  for (const [name, value] of Object.entries(harness.subject.env ?? {}))
    for (const spelling of [JSON.stringify(value).slice(1, -1), encodeURIComponent(value)])
      assert.ok(!shown.includes(spelling), `The value of ${name} shows. Clear the store's text with \`secrets.hide\`.`);
}

async function checkRename(harness: Harness): Promise<void> {
  const name = `Renamed ${randomUUID()}`;
  for (const { id, pass } of await afterChange(harness, () => harness.subject.rename?.(name)))
    assert.equal(pass.products.get(id)?.name, name);
}

async function checkRemoval(harness: Harness): Promise<void> {
  for (const { id, pass } of await afterChange(harness, () => harness.subject.remove?.())) {
    const gone = pass.wouldRemove([id]).length === 1 && !pass.entries.some(({ kind }) => kind === 'unchanged');
    assert.ok(gone, `Product ${id} was deleted, and would stay in the catalog.`);
  }
}

/** Reads and looks up through the connector that saw the store before the change. */
async function afterChange(harness: Harness, change: () => Promise<string> | string | undefined) {
  const { connector, pass: before } = await harness.baseline();
  harness.forget();
  const id = await change();
  assert.ok(id !== undefined && before.products.has(id), 'The hook must return the id of a product of the store.');
  const passes = [await harness.read(connector, { revision: before.revision }), await harness.lookUp(connector, [id])];
  return passes.flatMap((pass) => (pass ? [{ id, pass: pass.assertComplete() }] : []));
}
