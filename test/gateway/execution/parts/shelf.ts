import { buildSubgraphSchema } from '@apollo/subgraph';
import { execute, parse } from 'graphql';
import { EventQueue } from '../../../../platform/subgraph/subscriptions.ts';
import { asJson, compose, executionOf, executorOf, typeDefsOf } from './federation.ts';

const SDLS = {
  shelf: `
    type Query { items(ids: [ID!]!): [Item]  things: [Thing] }
    type Mutation { touch: Item }
    type Subscription { changed(id: ID!): Item }
    union Thing = Item | Note
    type Note { text: String }
    type Item @key(fields: "id") { id: ID!  twins(count: Int!): [Item] }`,
  stock: 'type Item @key(fields: "id") { id: ID!  stock: Int  copies(count: Int!): [Item] }',
};
export const supergraphSdl = compose(SDLS);
export const item = (id) => ({ __typename: 'Item', id });
const repeat = ({ id }, { count }) => Array(count).fill(item(id));
const RESOLVERS = {
  shelf: {
    Query: { items: (_, { ids }) => ids.map(item), things: () => [{ __typename: 'Note' }, item('1'), item('bad')] },
    Mutation: { touch: () => item('1') },
    Item: { twins: repeat },
  },
  stock: { Item: { stock: ({ id }) => (id === 'bad' ? new Error('no count') : Number(id)), copies: repeat } },
};

/** An executor over two small subgraphs, with all that they have been asked. */
export async function open(config = {}, logger = undefined) {
  const [requests, sources] = [[], []];
  const subgraphs = Object.entries(SDLS).map(([name, sdl]) => {
    const schema = buildSubgraphSchema({ typeDefs: typeDefsOf(sdl), resolvers: RESOLVERS[name] });
    return {
      name,
      async execute(request) {
        requests.push({ name, ...request });
        return asJson(await execute({ schema, document: parse(request.query), variableValues: request.variables }));
      },
      async subscribe({ variables }) {
        if (variables.id === 'none')
          return { errors: [{ message: 'No such item.', extensions: { code: 'NOT_FOUND' } }] };
        const source = { events: new EventQueue(() => (source.ended = true)) };
        sources.push(source);
        return source.events;
      },
    };
  });
  const executor = await executorOf(supergraphSdl, subgraphs, config, logger);
  const run = async (query, rest) => asJson(await executor.execute(executionOf(query, rest)));
  return { executor, subgraphs, requests, sources, run };
}

export const codesOf = ({ errors }) => errors.map(({ extensions }) => extensions.code);
