import { afterAll, beforeAll, expect, test } from '@jest/globals';
import { product } from '../support/Client.ts';
import { launchChromium } from '../support/launchChromium.ts';
import { Workspace } from '../support/Storeweave.ts';
import { until } from '../support/until.ts';

const workspace = new Workspace();
let server, browser;

beforeAll(async () => {
  [server, browser] = await Promise.all([workspace.listen(['serve', '--demo']), launchChromium()]);
}, 180_000);
afterAll(() => Promise.all([browser?.close(), workspace.remove()]));

async function open(path) {
  const page = await browser.newPage();
  const complaints = [];
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on(
    'request',
    (request) =>
      request.url().startsWith(server.url) || request.url().startsWith('data:') || complaints.push(request.url()),
  );
  await page.goto(server.url + path);
  const editor = page.locator('.graphiql-query-editor .CodeMirror');
  await editor.waitFor();
  async function run(tab = 0) {
    if (tab > 0) await page.getByRole('tab').nth(tab).click();
    // The editor takes a moment to notice which operation it now holds.
    await until(() =>
      editor.evaluate(({ CodeMirror }) => CodeMirror.getValue().match(/^\w+ (\w+)/m)[1] === CodeMirror.operationName),
    );
    const answered = page.waitForResponse((response) =>
      /"operationName":"(?!Introspection)/.test(response.request().postData() ?? ''),
    );
    await page.locator('.graphiql-execute-button').click();
    return (await answered).json();
  }
  return { page, run, complaints };
}

test('GraphiQL runs each of its examples on the demo, and loads nothing from elsewhere', async () => {
  const { page, run, complaints } = await open('/graphql');
  const [browse, facets, availability, collections] = [await run(0), await run(1), await run(2), await run(3)];
  expect([browse, facets, availability, collections].flatMap(({ errors }) => errors ?? [])).toEqual([]);
  expect(browse.data.search.nodes).toHaveLength(10);
  expect(Math.min(facets.data.search.facets.length, facets.data.suggest.length)).toBeGreaterThan(2);
  expect(availability.data.search.nodes).toHaveLength(20);
  expect(collections.data.stores.length).toBeGreaterThanOrEqual(3);
  await page.locator('.result-window').getByText('"stores"').waitFor();
  expect(complaints).toEqual([]);
}, 120_000);

test('it shows the events of a subscription', async () => {
  await server.upsert([product('lamp')]);
  const { page, complaints } = await open('/graphql');
  const editor = page.locator('.graphiql-query-editor .CodeMirror');
  const query = 'subscription Watch { availabilityChanged(productIds: ["shop:lamp"]) { productId } }';
  await editor.evaluate(({ CodeMirror }, text) => CodeMirror.setValue(text), query);
  await until(() => editor.evaluate(({ CodeMirror }) => CodeMirror.operationName === 'Watch'));
  await page.locator('.graphiql-execute-button').click();
  let quantity = 1;
  await until(async () => {
    await server.setStock({ lamp: (quantity = 1 - quantity) });
    return page.locator('.result-window').getByText('"shop:lamp"').count();
  });
  expect(complaints).toEqual([]);
}, 120_000);

test("it shows an operator the query plan with each fetch's time, and keeps nothing of the key", async () => {
  const { page, run, complaints } = await open('/graphql');
  await page.getByRole('button', { name: 'Show Query plan' }).click();
  await page.getByLabel('Admin key').fill(server.adminKey);
  await run(2);
  const plan = page.getByRole('region', { name: 'Query plan' });
  await plan.getByText(/Fetch availability at search\.nodes\.@: [\d.]+ ms from [\d.]+ ms, 20 entities/).waitFor();
  await page.locator('.result-window').getByText('"search"').waitFor();
  expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain(server.adminKey);
  expect(complaints).toEqual([]);
}, 120_000);

test('its admin page gets the schema and runs its example once the key is typed, and keeps none of it', async () => {
  const { page, run } = await open('/graphql?admin');
  const headers = page.locator('.graphiql-editor-tool .graphiql-editor:not(.hidden) .CodeMirror');
  await headers.evaluate(
    (editor, key) => editor.CodeMirror.setValue(`{ "x-admin-api-key": "${key}" }`),
    server.adminKey,
  );
  const editor = page.locator('.graphiql-query-editor .CodeMirror');
  await until(
    () => editor.evaluate(({ CodeMirror }) => Boolean(CodeMirror.options.lint.schema?.getType('SyncRun'))),
    60_000,
  );
  expect((await run()).data).toMatchObject({ upsertProducts: [{ changed: true }], setStock: [{ changed: true }] });
  expect(await page.evaluate('JSON.stringify(localStorage)')).not.toContain(server.adminKey);
}, 120_000);
