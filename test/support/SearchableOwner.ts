import { buildSubgraphSchema } from '@apollo/subgraph';
import { graphql, parse } from 'graphql';
import { SearchableReader } from '../../gateway/SearchableReader.ts';

const TYPES = { Float: 'NUMBER', DateTime: 'DATE', Boolean: 'BOOLEAN', String: 'STRING' };

/**
 * A subgraph with `@searchable` fields, and a gateway's reader that brings them to a `Shop` whenever it is polled.
 * Nothing is composed, since that takes seconds.
 */
export class SearchableOwner {
  /** By product id, its entity. A field whose value is a function is resolved by it. */
  entities = new Map();
  /** The ids of each call. */
  calls = [];
  /** Answers in the subgraph's place, unless it gives nothing. */
  intercept = () => undefined;

  constructor(shop, name = 'reviews') {
    Object.assign(this, { shop, name });
    this.reader = this.readerOf(shop);
  }

  readerOf(shop) {
    return new SearchableReader(shop.platform, (name) => (name === 'catalog' ? shop.catalog.subgraph : this));
  }

  /** Takes GraphQL types by the fields' names, and reads all that is due. */
  async publish(types, reader = this.reader) {
    const listed = Object.entries(types);
    const sdl = `scalar DateTime
      type Product @key(fields: "id") { id: ID! ${listed.map((field) => field.join(': ')).join(' ')} }`;
    const resolvers = { Product: { __resolveReference: ({ id }) => this.entities.get(id) ?? null } };
    this.schema = buildSubgraphSchema({ typeDefs: parse(sdl), resolvers });
    const fields = listed.map(([name, type]) => ({ subgraph: this.name, name, type: TYPES[type], inputs: ['id'] }));
    await reader.follow(fields, [{ name: this.name, sdl }], []);
    await reader.poll();
  }

  /** Takes entities by product id, reports them, and reads all that is due. */
  async change(entities) {
    for (const [id, entity] of Object.entries(entities)) this.entities.set(id, entity);
    await this.reader.report(this.name, Object.keys(entities));
    await this.reader.poll();
  }

  async execute({ query, variables }) {
    const ids = variables.representations.map(({ id }) => id);
    this.calls.push(ids);
    const result = await graphql({ schema: this.schema, source: query, variableValues: variables });
    return (await this.intercept(ids)) ?? JSON.parse(JSON.stringify(result));
  }
}
