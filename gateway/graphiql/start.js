/* global document, location, React, ReactDOM, GraphiQL */

const SHOP_EXAMPLES = [
  `# What can be bought right now, cheapest first. Press the play button.
# For the next page, pass endCursor as $after in the variables below.
query Browse($after: String) {
  search(input: { sort: PRICE_ASC }, first: 10, after: $after) {
    ... on ProductConnection {
      totalCount
      nodes {
        name
        store { name }
        priceRange { min max currencyCode }
      }
      pageInfo { hasNextPage endCursor }
    }
    ... on ErrorResult { errorCode message }
  }
}`,
  `# Put a facet value's id into facetValueIds to narrow the search.
query Facets {
  search(input: { term: "", facetValueIds: [] }, first: 5) {
    ... on ProductConnection {
      totalCount
      nodes { name brand }
      facets {
        name
        values(first: 5) { facetValue { id name } count selected }
      }
    }
    ... on ErrorResult { errorCode message }
  }
  suggest(term: "co")
}`,
  `# Everything, with the reason why it can or cannot be bought.
query Availability {
  search(input: { availableOnly: false }, first: 20) {
    ... on ProductConnection {
      nodes {
        name
        availability { available merchantOpen inStock }
        merchant { name isOpen nextOpening }
        variants { name sku price inStock }
      }
    }
    ... on ErrorResult { errorCode message }
  }
}`,
  `query Collections {
  stores { id name }
  collections(topLevelOnly: true) {
    name
    slug
    children { name slug }
  }
}`,
];

const ADMIN_EXAMPLES = [
  `# Put the admin key into the headers below first.
mutation AddProduct {
  upsertProducts(
    storeId: "my-store"
    products: [{ externalId: "1", name: "Copper kettle", variants: [{ sku: "KETTLE", price: 4900, currencyCode: "USD" }] }]
  ) {
    ... on Written { id changed }
    ... on ErrorResult { message }
  }
  setStock(storeId: "my-store", levels: [{ sku: "KETTLE", quantity: 12 }]) {
    ... on Written { id changed }
    ... on ErrorResult { message }
  }
}`,
];

const admin = new URLSearchParams(location.search).has('admin');
const headers = admin ? '{ "x-admin-api-key": "" }' : undefined;

const url = admin ? 'admin/graphql' : 'graphql';
const fetchOnce = GraphiQL.createFetcher({ url, enableIncrementalDelivery: false });
// The examples are for Storeweave's own schema.
const examples = document.currentScript.src.endsWith('?plain') ? [''] : admin ? ADMIN_EXAMPLES : SHOP_EXAMPLES;

/** GraphiQL's own fetcher subscribes only over WebSocket. */
function fetcher(request, options) {
  const operation = options?.documentAST?.definitions.find(
    ({ operation, name }) => operation && (!request.operationName || name?.value === request.operationName),
  );
  if (operation?.operation !== 'subscription')
    return planKey ? fetchWithPlan(request, options) : fetchOnce(request, options);
  return {
    subscribe({ next, error, complete }) {
      const stop = new AbortController();
      readEvents(request, options.headers, stop.signal, next).then(
        complete,
        (cause) => stop.signal.aborted || error(cause),
      );
      return { unsubscribe: () => stop.abort() };
    },
  };
}

/** The admin key for query plans, and the latest plan. Both are gone with the page. */
let planKey = '';
let planText = 'Run an operation to see its plan.';
let showPlan = () => {};

async function fetchWithPlan(request, options) {
  if (request.operationName === 'IntrospectionQuery') return fetchOnce(request, options);
  const headers = { 'x-admin-api-key': planKey, ...options.headers, 'x-query-plan': '1' };
  const { extensions: { queryPlan, ...extensions } = {}, ...result } = await fetchOnce(request, {
    ...options,
    headers,
  });
  showPlan((planText = queryPlan?.text ?? result.errors?.[0].message));
  return Object.keys(extensions).length > 0 ? { ...result, extensions } : result;
}

const h = React.createElement;

function PlanPanel() {
  const [text, setText] = React.useState(planText);
  showPlan = setText;
  const onInput = ({ target }) => (planKey = target.value.trim());
  const input = h('input', { type: 'password', autoComplete: 'off', defaultValue: planKey, onInput });
  return h(
    'section',
    { 'aria-label': 'Query plan' },
    h('div', { className: 'graphiql-doc-explorer-title' }, 'Query plan'),
    h('p', null, h('label', null, 'Admin key ', input)),
    h('pre', { style: { overflowX: 'auto', fontSize: 12 } }, text),
  );
}

const PlanIcon = () =>
  h(
    'svg',
    { viewBox: '0 0 24 24', stroke: 'currentColor', strokeWidth: 2 },
    h('path', { d: 'M2 5h10M10 12h12M10 19h7' }),
  );

async function readEvents(request, given, signal, next) {
  const headers = { ...given, accept: 'text/event-stream', 'content-type': 'application/json' };
  const response = await fetch(url, { method: 'POST', headers, body: JSON.stringify(request), signal });
  if (!response.ok) return next(await response.json());
  const reader = response.body.pipeThrough(new TextDecoderStream()).getReader();
  for (let rest = '', chunk; !(chunk = await reader.read()).done;) {
    const lines = (rest + chunk.value).split('\n');
    rest = lines.pop();
    for (const line of lines) if (line.startsWith('data: ')) next(JSON.parse(line.slice('data: '.length)));
  }
}

const plugins = [{ title: 'Query plan', icon: PlanIcon, content: PlanPanel }];
const TYPING_PAUSE_MS = 500;
let typing;

/** The admin API gives its schema only to a key. GraphiQL asks for it again when it gets another fetcher. */
function Page() {
  const [typed, setTyped] = React.useState(headers);
  const current = React.useCallback((...request) => fetcher(...request), [typed]);
  function onEditHeaders(text) {
    clearTimeout(typing);
    typing = setTimeout(() => setTyped(text), TYPING_PAUSE_MS);
  }
  return h(GraphiQL, {
    fetcher: current,
    onEditHeaders: admin ? onEditHeaders : undefined,
    // Without a key there is no schema to ask for, and asking would count as a wrong key.
    schema: admin && typed === headers ? null : undefined,
    plugins,
    defaultTabs: examples.map((query) => ({ query, headers })),
    defaultHeaders: headers,
    defaultEditorToolsVisibility: admin ? 'headers' : 'variables',
    // Nothing of the admin page is kept, since its headers hold the key.
    storage: admin ? null : undefined,
  });
}

ReactDOM.createRoot(document.getElementById('graphiql')).render(h(Page));
