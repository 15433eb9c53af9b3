import { ExactNumber, parseExactJson } from '../../../../platform/exactNumbers.ts';
import { buildSubgraphSchema } from '@apollo/subgraph';
import {
  buildSchema,
  execute,
  getNullableType,
  GraphQLError,
  isAbstractType,
  isCompositeType,
  isListType,
  isObjectType,
  parse,
} from 'graphql';
import { createHash } from 'node:crypto';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { compose, typeDefsOf } from './federation.ts';

const SDLS = {
  products: `
    type Query { products: [Product!]!  product: Product  search: [Result]  nodes: [Node!]  media: [Media]  grid: [[Product]] }
    scalar Long
    type Mutation { touch: Payload }
    type Payload { product: Product  query: Query! }
    interface Node { id: ID! }
    type Product implements Node @key(fields: "id") {
      id: ID!  name: String!  label(prefix: String): String  price: Int  weight: Float!  size: Size
      kind: Kind  tags: [String!]  maker: User  related: [Result!]  cost(currency: String!): Int  serial: Long
    }
    type Size @shareable { width: Int!  height: Int }
    enum Kind { NEW  USED  SECRET @inaccessible }
    type User implements Node @key(fields: "id") { id: ID! }
    type Note implements Node { id: ID!  text: String  about: Product }
    type Secret @inaccessible { id: ID! }
    union Result = Product | User | Note | Secret
    interface Media @key(fields: "id") { id: ID!  title: String }
    type Book implements Media @key(fields: "id") @key(fields: "code") { id: ID!  code: ID!  title: String!  author: User }
    type Film implements Media @key(fields: "id") @key(fields: "code") { id: ID!  code: ID  title: String  minutes: Int }`,
  inventory: `
    type Query { topMedia: [Media!] }
    type Size @shareable { width: Int!  height: Int }
    type Product @key(fields: "id") {
      id: ID!  price: Int @external  weight: Float! @external  size: Size @external  inStock: Boolean!
      cost(currency: String!): Int @external  name: String! @override(from: "products", label: "percent(100)")
      dollars: Int @requires(fields: "cost(currency: \\"USD\\")")  euros: Int @requires(fields: "cost(currency: \\"EUR\\")")
      shipping: Int @requires(fields: "price weight")  volume: Int! @requires(fields: "size { width height }")
    }
    type Media @key(fields: "id") @interfaceObject { id: ID!  stock: Int }`,
  reviews: `
    type Query { latest: [Review] }
    type Mutation { review: Review! }
    type Review { body: String!  stars(scale: Int): Int  author: User  product: Product! }
    type Product @key(fields: "id") { id: ID!  reviews: [Review!] }
    type User @key(fields: "id") { id: ID!  reviews: [Review]! }
    type Book @key(fields: "code") { code: ID!  rating: Float }
    type Film @key(fields: "code") { code: ID  rating: Float }`,
  users: `
    type Query { me: User }
    type User @key(fields: "id") { id: ID!  nickname: String  email: String!  friends: [User!]! }`,
};

/** A subgraph would refuse to send a wrong value, so these stand in for them until its reply is written. */
const WRONG = { String: 'wrong', Int: -1, Float: -1.5 };
const SPOILED = new Map([
  [WRONG.String, 7],
  [WRONG.Int, 'seven'],
  [WRONG.Float, true],
]);
const MISSHAPEN = 'misshapen';

/** Four subgraphs whose every value, null and failure follows from a seed and from what is asked, in whatever order. */
export class World {
  supergraphSdl = compose(SDLS);
  /** With the hidden parts. */
  whole = buildSchema(this.supergraphSdl);
  subgraphs = Object.entries(SDLS).map(([name, sdl]) => this.host(name, sdl));
  seed = 0;
  /** The faults that may happen: null, error, wrong, misshapen, down. */
  faults = [];
  requests = [];
  /** By an object's id. Raising one changes all that object's fields. */
  revisions = {};
  /** Whether subgraphs answer in an order that follows from the seed, and not in that of the calls. */
  uneven = false;

  /** The id of the object that a path of field names and indexes leads to. */
  idAt(root, path) {
    return path.reduce((at, step) => (typeof step === 'number' ? at[step] : this.valueOf(at, step)), { id: root }).id;
  }

  draw(...about) {
    return createHash('md5')
      .update(JSON.stringify([this.seed, about]))
      .digest()
      .readUInt32BE();
  }

  happens(fault, oneIn, ...about) {
    return this.faults.includes(fault) && this.draw(fault, ...about) % oneIn === 0;
  }

  valueOf({ id }, field, inputs = []) {
    if (field === 'id' || field === 'code') return id;
    const make = (wrapped, ...about) => {
      const [type, n] = [getNullableType(wrapped), this.draw(...about)];
      if (this.happens('null', type === wrapped ? 6 : 40, ...about)) return null;
      if (isListType(type)) return Array.from({ length: (n % 7) >> 1 }, (_, i) => make(type.ofType, ...about, i));
      if (isCompositeType(type)) {
        const types = isAbstractType(type) ? this.whole.getPossibleTypes(type) : [type];
        const { name } = types[(n >>> 8) % types.length];
        return { __typename: name, id: name === 'Query' ? name : `${name}${n % 4}` };
      }
      if (type.name in WRONG && this.happens('wrong', 15, ...about)) return WRONG[type.name];
      if (type.name === 'String' && this.happens('misshapen', 15, ...about)) return MISSHAPEN;
      const m = this.draw(inputs, ...about) % 100;
      if (type.name === 'Long') return new ExactNumber(`9007199254740993${m}`);
      return { String: `text ${m}`, Int: m, Float: m / 4, Boolean: m < 50, Kind: ['NEW', 'USED', 'SECRET'][m % 3] }[
        type
      ];
    };
    return make(
      this.whole.getType(id.replace(/\d/, '')).getFields()[field].type,
      id,
      field,
      ...(this.revisions[id] ? [this.revisions[id]] : []),
    );
  }

  host(name, sdl) {
    const schema = buildSubgraphSchema({ typeDefs: typeDefsOf(sdl) });
    const typeOfId = ({ id }) => id.replace(/\d/, '');
    for (const type of Object.values(schema.getTypeMap()).filter((type) => !type.name.startsWith('_'))) {
      if (isAbstractType(type)) type.resolveType = typeOfId;
      if (!isObjectType(type)) continue;
      for (const field of Object.values(type.getFields()).filter((field) => !field.name.startsWith('_'))) {
        field.resolve = (source, args) => {
          const id = source?.id ?? source?.code ?? type.name;
          if (!['id', 'code'].includes(field.name) && this.happens('error', 12, id, field.name))
            throw new GraphQLError(`${field.name} failed`, {
              extensions: { id, ...(id.endsWith('1') && { code: 'OWN' }) },
            });
          const required = {
            shipping: [source?.price, source?.weight],
            volume: source?.size,
            dollars: source?.cost,
            euros: source?.cost,
          }[field.name];
          return this.valueOf({ id }, field.name, [args, required]);
        };
      }
    }
    return {
      name,
      execute: async ({ query, variables }) => {
        this.requests.push({ name, query, variables: structuredClone(variables) });
        for (let turns = this.uneven ? this.draw(query) % 6 : 0; turns > 0; turns--) await nextTurn();
        if (this.happens('down', 5, name)) return { errors: [{ message: `${name} is down` }] };
        const result = await execute({ schema, document: parse(query), variableValues: structuredClone(variables) });
        // An entity that is not found leaves its fields missing, with no error.
        variables?.representations?.forEach(({ id }, index) => {
          if (result.data?._entities && name === 'inventory' && this.happens('wrong', 4, id))
            result.data._entities[index] = null;
        });
        return parseExactJson(JSON.stringify(result, spoil).replace(/"(9007199254740993\d+)"/g, '$1'));
      },
    };
  }
}

function spoil(key, value) {
  if (value?.includes?.(MISSHAPEN) && Array.isArray(value)) return 'no list';
  if (/maker$|author$/.test(key) && Object.values(value ?? {}).includes(MISSHAPEN)) return 'no object';
  return SPOILED.has(value) ? SPOILED.get(value) : value;
}
