// Three subgraphs on one port. Prints their supergraph as a line of JSON.
import { composeServices } from '@apollo/composition';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { graphql, parse } from 'graphql';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';

const range = (from, count) => Array.from({ length: count }, (_, i) => from + i);

const productOf = (n) => ({
  id: `product-${n}`,
  name: `Product number ${n}`,
  slug: `product-number-${n}`,
  imageUrl: `https://shop.example/images/${n}.jpg`,
  price: { amount: 199 + n, currencyCode: 'EUR' },
  weight: 1 + (n % 40) / 4,
});
const bundleOf = (n) => ({ __typename: 'Bundle', id: `bundle-${n}`, title: `Bundle number ${n}`, note: null });
/** Every fourth is a bundle, and every fifth product has no image. */
const hitOf = (n) =>
  n % 4 === 3 ? bundleOf(n) : { __typename: 'Product', ...productOf(n), ...(n % 5 === 0 && { imageUrl: null }) };
const numberOf = ({ id }) => Number(id.split('-')[1]);

const SUBGRAPHS = {
  products: {
    sdl: `type Query { products(offset: Int!, first: Int!): [Product!]!  search(offset: Int!, first: Int!): [Hit]! }
      union Hit = Product | Bundle
      type Bundle @key(fields: "id") { id: ID!  title: String!  note: String }
      type Price { amount: Int!  currencyCode: String! }
      type Product @key(fields: "id") { id: ID!  name: String!  slug: String!  imageUrl: String  price: Price!  weight: Float! }`,
    resolvers: {
      Query: {
        products: (_, { offset, first }) => range(offset, first).map(productOf),
        search: (_, { offset, first }) => range(offset, first).map(hitOf),
      },
      Product: { __resolveReference: (product) => productOf(numberOf(product)) },
    },
  },
  inventory: {
    sdl: `type Product @key(fields: "id") { id: ID!  weight: Float! @external  inStock: Boolean  shipping: Int @requires(fields: "weight") }
      type Bundle @key(fields: "id") { id: ID!  inStock: Boolean }`,
    resolvers: {
      Product: { inStock: (product) => numberOf(product) % 7 > 0, shipping: ({ weight }) => weight * 100 },
      Bundle: { inStock: () => true },
    },
  },
  reviews: {
    sdl: `type Review { id: ID!  stars: Int!  body: String }
      type Product @key(fields: "id") { id: ID!  reviews: [Review!]  rating: Float  similar: [Product!]! }`,
    resolvers: {
      Product: {
        rating: (product) => (numberOf(product) % 3 > 0 ? 4.5 : null),
        similar: (product) => [1, 2].map((step) => ({ id: `product-${numberOf(product) + step}` })),
        reviews: (product) =>
          range(numberOf(product) * 2, 2).map((n) => ({
            id: `review-${n}`,
            stars: 1 + (n % 5),
            body: `Review number ${n}`,
          })),
      },
    },
  },
};

const LINK =
  'extend schema @link(url: "https://specs.apollo.dev/federation/v2.9", import: ["@key", "@external", "@requires"])';
const services = Object.entries(SUBGRAPHS).map(([name, { sdl, resolvers }]) => {
  const typeDefs = parse(`${LINK} ${sdl}`);
  return { name, typeDefs, schema: buildSubgraphSchema({ typeDefs, resolvers }) };
});

// They remember their replies, and tell no gateway so. That leaves the cores to what is measured.
const replies = new Map();
const server = createServer(async (request, response) => {
  const body = await text(request);
  const key = request.url + body;
  if (!replies.has(key)) {
    const { query, variables } = JSON.parse(body);
    const { schema } = services.find(({ name }) => request.url === `/${name}`);
    replies.set(key, Buffer.from(JSON.stringify(await graphql({ schema, source: query, variableValues: variables }))));
  }
  const reply = replies.get(key);
  response.writeHead(200, { 'content-type': 'application/json', 'content-length': reply.length }).end(reply);
});
// So that no gateway's connections expire while the others have their turn.
server.keepAliveTimeout = 120_000;
server.listen(0, '127.0.0.1', () => {
  const url = `http://127.0.0.1:${server.address().port}`;
  const composed = composeServices(services.map(({ name, typeDefs }) => ({ name, typeDefs, url: `${url}/${name}` })));
  console.log(JSON.stringify(composed.supergraphSdl));
});
