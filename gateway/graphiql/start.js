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

ReactDOM.createRoot(document.getElementById('graphiql')).render(
  React.createElement(GraphiQL, {
    fetcher: GraphiQL.createFetcher({ url: admin ? 'admin/graphql' : 'graphql', enableIncrementalDelivery: false }),
    defaultTabs: (admin ? ADMIN_EXAMPLES : SHOP_EXAMPLES).map((query) => ({ query, headers })),
    defaultHeaders: headers,
    defaultEditorToolsVisibility: admin ? 'headers' : 'variables',
    // Nothing of the admin page is kept, since its headers hold the key.
    storage: admin ? null : undefined,
  }),
);
