// SUBGRAPH_KEY=$(npx storeweave schema key --name reviews) node server.js
import { graphql } from 'graphql';
import { createServer } from 'node:http';
import { json } from 'node:stream/consumers';
import { verifyCall } from 'storeweave';
import { createSchema } from './createSchema.js';

const {
  SUBGRAPH_KEY: key,
  REPORT_KEY,
  GATEWAY = 'http://127.0.0.1:4000',
  HOST = '127.0.0.1',
  PORT = 4001,
} = process.env;
if (!key) throw new Error('Set SUBGRAPH_KEY to what `storeweave schema key --name reviews` prints.');

const REPORT = `mutation ($id: ID!) {
  reportSearchableChanges(subgraph: "reviews", productIds: [$id]) { ... on ErrorResult { message } }
}`;

/** Has searches follow a new rating within seconds. Without a report, they do after the next hourly reading. */
async function report(id) {
  const response = await fetch(`${GATEWAY}/admin/graphql`, {
    method: 'POST',
    headers: { 'content-type': 'application/json', 'x-admin-api-key': REPORT_KEY },
    body: JSON.stringify({ query: REPORT, variables: { id } }),
  });
  const { data, errors } = await response.json();
  const failure = errors?.[0].message ?? data.reportSearchableChanges.message;
  if (failure) throw new Error(failure);
}

const schema = createSchema([], (id) => {
  if (REPORT_KEY) report(id).catch(({ message }) => console.error(`${id} could not be reported: ${message}`));
});

async function answer(request) {
  // Before the body is read: only the gateway, which bounds its size, gets any further.
  const caller = await verifyCall(request.headers.authorization, { subgraph: 'reviews', key });
  const { query, variables, operationName } = await json(request);
  return graphql({ schema, source: query, variableValues: variables, operationName, contextValue: { caller } });
}

const server = createServer(async (request, response) => {
  const [status, result] = await answer(request).then(
    (result) => [200, result],
    ({ message, extensions }) => [extensions?.http?.status ?? 400, { errors: [{ message }] }],
  );
  response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(result));
});

server.listen(Number(PORT), HOST, () => {
  console.log(`The reviews subgraph is ready at http://${HOST}:${server.address().port}/graphql`);
});
