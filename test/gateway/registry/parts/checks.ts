import { expect, test } from '@jest/globals';
import { parse } from 'graphql';
import { apiSchemaOf, compose } from '../../../../gateway/composition/compose.ts';
import { checkProposal } from '../../../../gateway/composition/schemaCheck.ts';
import { contractsOf } from '../../../../gateway/contracts/Contract.ts';
import { coordinatesOf } from '../../../../gateway/usage/SchemaUsage.ts';
import { link } from './Reviews.ts';

const SDL = `${link('@key', '@inaccessible')}
  type Query {
    book(id: ID!, draft: Boolean): Book
    find(filter: Filter): Found
    stockOf(id: ID!): Int @inaccessible
  }
  input Filter { text: String order: Order }
  enum Order { NEWEST OLDEST }
  enum Cover { SOFT HARD }
  interface Failure { message: String }
  type Missing implements Failure { message: String }
  type Banned implements Failure { message: String }
  union Found = Book | Missing | Banned
  type Book @key(fields: "id") { id: ID! title: String! cover: Cover pages: Int }`;

const contracts = [
  ...contractsOf('web', { api: 'shop' }, [
    'query Title { book(id: 1) { title cover } }',
    'query Draft { book(id: 1, draft: true) { id } }',
    'query Find($filter: Filter) { find(filter: $filter) { ... on Failure { message } } }',
    'query Newest { find(filter: { order: NEWEST }) { ... on Book { id } } }',
    'query Why { find { ... on Missing { message } ... on Banned { message } } }',
    'query BrokenAlready { book(id: 1) { pages author } }',
  ]),
  ...contractsOf('till', { subgraph: 'books' }, ['query Stock { stockOf(id: 1) }']),
];

let composition;
async function check(from, to, others = []) {
  const sdl = SDL.replace(from, to);
  expect(sdl).not.toBe(SDL);
  const before = { sdl: SDL, composition: (composition ??= compose([{ name: 'books', sdl: SDL }])) };
  // Each valid operation of the frontend is also sent, by a client of its name.
  const usage = contracts.slice(0, 5).map(({ name, text }) => {
    const coordinates = [...coordinatesOf(apiSchemaOf(composition.shop), parse(text))];
    return {
      api: 'shop',
      client: name,
      uses: new Map(coordinates.map((one) => [one, { requests: 1, lastUsedAt: 0 }])),
    };
  });
  return checkProposal({
    usage,
    name: 'books',
    before,
    after: { sdl, composed: compose([{ name: 'books', sdl }, ...others]) },
    contracts,
  });
}

const hitsOf = ({ changes }) => [...new Set(changes.flatMap(({ operations }) => operations.map(({ name }) => name)))];

export function checks() {
  test.each([
    ['a field is removed', 'title: String!', '', ['Title']],
    ['a field turns nullable', 'title: String!', 'title: String', ['Title']],
    ['a field changes its type', 'title: String!', 'title: Int!', ['Title']],
    ['a field becomes admin-only', 'title: String!', 'title: String! @permission(needs: READ)', ['Title']],
    ['a field that only an invalid operation uses is removed', 'pages: Int', '', []],
    ['an argument is removed', ', draft: Boolean', '', ['Draft']],
    ['an argument becomes required', 'draft: Boolean', 'draft: Boolean!', ['Title', 'Draft']],
    ['a required argument is added', 'draft: Boolean', 'draft: Boolean, at: Int!', ['Title', 'Draft']],
    ['an input field that a variable may hold is removed', 'text: String', '', ['Find']],
    ['a required input field is added', 'text: String', 'text: String at: Int!', ['Find', 'Newest']],
    ['an enum value that a variable may hold is removed', 'OLDEST', '', ['Find']],
    ['an enum value that is only ever given out is removed', 'HARD', '', []],
    ['a member leaves a union', 'Book | ', '', ['Newest']],
    ['a union’s member leaves an interface', 'Banned implements Failure', 'Banned', ['Find']],
    ['a peer’s field is removed', 'stockOf(id: ID!): Int @inaccessible', '', ['Stock']],
  ])('where %s, the break names whom it hits', async (_, from, to, hits) => {
    const found = await check(from, to);
    expect(found).toMatchObject({ compositionErrors: [], changes: { 0: { criticality: 'BREAKING' } } });
    expect(hitsOf(found)).toEqual(hits);
    const clients = new Set(found.changes.flatMap(({ clients }) => clients.map(({ name }) => name)));
    expect([...clients]).toEqual(hits.filter((name) => name !== 'Stock'));
  });

  test('a safe change of type hits an operation whose selections no longer merge', async () => {
    const found = await check(
      'Banned implements Failure { message: String',
      'Banned implements Failure { message: String!',
    );
    expect(found.changes[0]).toMatchObject({ type: 'OPERATION_INVALID', operations: [{ name: 'Why' }] });
  });

  test('changes come once each, by criticality, and a new type is one', async () => {
    const { changes } = await check(
      'HARD }',
      'HARD SPIRAL } extend type Book { by: Author } type Author { name: String }',
    );
    expect(changes.map(({ criticality, path, schemas }) => [criticality, path, schemas.join()])).toEqual([
      ['DANGEROUS', 'Cover.SPIRAL', 'shop,admin'],
      ['SAFE', 'Author', 'shop,admin'],
      ['SAFE', 'Book.by', 'shop,admin'],
    ]);
  });

  test('what does not compose names the subgraph that needs the field, and the operations too', async () => {
    const sdl = `${link('@key', '@external', '@requires')}
      type Book @key(fields: "id") { id: ID! title: String! @external spine: String @requires(fields: "title") }`;
    const found = await check('title: String!', '', [{ name: 'printer', sdl }]);
    expect(found.compositionErrors).toEqual([expect.stringMatching(/Book\.title.*"printer"/)]);
    expect(hitsOf(found)).toEqual(['Title']);
  });
}
