import { randomUUID } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { until } from './until.ts';

export const WEBHOOK_SECRET = `whsec_${Buffer.from('a secret that the tests share').toString('base64')}`;

const RUN = `id storeId trigger state progress error warnings finishedAt
  counts { read created updated unchanged skipped quarantined removed heldBack }
  changes { externalId effect fields reason }`;

export async function requestSync(client, storeId = 'shop', options = {}) {
  const { syncStores } = await client.admin(
    `mutation($storeIds: [ID!], $dryRun: Boolean, $force: Boolean, $allowRemoval: Boolean, $reviewedRunId: ID, $strategy: LoadStrategy) {
      syncStores(storeIds: $storeIds, dryRun: $dryRun, force: $force, allowRemoval: $allowRemoval, reviewedRunId: $reviewedRunId, strategy: $strategy) { id }
    }`,
    { storeIds: [storeId], ...options },
  );
  return syncStores[0].id;
}

export const readRun = async (client, id) =>
  (await client.admin(`query($id: ID!) { syncRun(id: $id) { ${RUN} } }`, { id })).syncRun;

export const endOf = (client, id) => until(() => readRun(client, id).then((run) => run.finishedAt && run));

/** Syncs a store, and gives the run once it has ended. */
export const syncNow = async (client, storeId, options) => endOf(client, await requestSync(client, storeId, options));

/** The newest first. */
export const runsOf = async (client, storeId = 'shop') =>
  (await client.admin(`query($storeId: ID!) { syncRuns(storeId: $storeId) { nodes { ${RUN} } } }`, { storeId }))
    .syncRuns.nodes;

export async function statusOf(client, storeId = 'shop') {
  const { stores } = await client.query('{ stores { id status { state staleSince lastSyncedAt } } }');
  return stores.find(({ id }) => id === storeId)?.status;
}

export const quarantineOf = async (client, storeId = 'shop') =>
  (
    await client.admin(
      'query($storeId: ID!) { quarantinedRecords(storeId: $storeId) { nodes { id externalId line reason record } } }',
      { storeId },
    )
  ).quarantinedRecords.nodes;

/** A generic webhook, as `fetch` and `inject` take it. */
export function signed(message, { id = randomUUID(), secret = WEBHOOK_SECRET, at = new Date() } = {}) {
  const body = typeof message === 'string' ? message : JSON.stringify(message);
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': String(Math.floor(at.getTime() / 1000)),
    'webhook-signature': new Webhook(secret).sign(id, at, body),
  };
  return { method: 'POST', headers, body };
}
