import { expect, test } from '@jest/globals';
import { print, printSchema } from 'graphql';
import { apiSchemaOf, compose, shippedSources } from '../../../../gateway/composition/compose.ts';
import { splitSources } from '../../../../gateway/composition/splitSources.ts';
import { membersOf, packageExtendedBy } from '../../../../gateway/registry/members.ts';
import { SUBGRAPH_NAMES } from '../../../../platform/config/subgraphConfig.ts';
import { digest } from '../../../../platform/crypto.ts';
import { readSdl, shippedSdl } from '../../../../platform/subgraph/sdl.ts';
import { link, reviewsSdl } from './Reviews.ts';

const SHELF = `${link('@key')}
  type Query { product: Product }
  type Product @key(fields: "id") { id: ID! weight: Int }
  interface ErrorResult { message: String! }`;

const composedWith = (sdl) =>
  compose([
    { name: 'shelf', sdl: SHELF },
    { name: 'reviews', sdl },
  ]);

function apisWith(sdl) {
  const composed = composedWith(sdl);
  expect(composed.errors).toBeUndefined();
  return { shop: printSchema(apiSchemaOf(composed.shop)), admin: printSchema(apiSchemaOf(composed.admin)), composed };
}

export function composition() {
  test('the shop’s part of each shipped SDL is just what its shop files hold', () => {
    const { splits, errors } = splitSources(shippedSources(SUBGRAPH_NAMES));
    expect(errors).toEqual([]);
    for (const { name, shop } of splits) expect(print(shop)).toBe(print(readSdl(name, 'shopper')));
  });

  test.each([
    ['Federation 2', `${link('@key')} type Product @key(fields: "id") { id: ID! stars: Int }`],
    ['Federation 1', 'extend type Product @key(fields: "id") { id: ID! @external stars: Int }'],
  ])('a plain SDL of %s composes', (_, sdl) => {
    expect(apisWith(sdl).shop).toContain('stars: Int');
  });

  test('admin fields, and the types that only they lead to, are not in the shop API', () => {
    const { shop, admin, composed } = apisWith(reviewsSdl());
    for (const word of ['flagged', 'Flag', 'authorEmail', 'Mutation'])
      expect([word, shop.includes(word), admin.includes(word)]).toEqual([word, false, true]);
    expect(shop).toContain('reviews: [Review!]');
    expect(admin).toContain('Needs the permission CATALOG');
    expect(composed.permissions.reviews['Review.authorEmail']).toMatchObject({ needs: 'READ' });
  });

  test('an entity that an admin field gives stays, where the shop reaches it through another subgraph', () => {
    const { shop } = apisWith(`${link('@key')}
      type Query { worst: Product @permission(needs: READ) }
      type Product @key(fields: "id") { id: ID! stars: Int }`);
    expect(shop).toContain('stars');
    expect(shop).not.toContain('worst');
  });

  test('nothing of an admin field is left behind: inputs, errors, a renamed root, what it @requires', () => {
    const { shop, composed } = apisWith(`${link('@key', '@external', '@requires')}
      schema { mutation: Writes }
      type Writes { ban(input: BanInput): BanResult @permission(needs: CATALOG) }
      input BanInput { term: BanTerm }
      enum BanTerm { WEEK }
      union BanResult = BanError
      interface ErrorResult { message: String! }
      type BanError implements ErrorResult { message: String! }
      type Product @key(fields: "id") {
        id: ID!
        weight: Int @external
        postage: Int @requires(fields: "weight") @permission(needs: READ)
      }`);
    expect(shop).not.toMatch(/ban|postage|Mutation/i);
    expect(Object.keys(composed.permissions.reviews)).toEqual(['Mutation.ban', 'Product.postage']);
  });

  test('@adminOnly hides an enum value and a union member', () => {
    const { shop, admin } = apisWith(`${link('@key')}
      type Query { state: State note: Note }
      enum State { SHOWN FLAGGED @adminOnly }
      union Note = Praise
      extend union Note @adminOnly = Flag
      type Praise { text: String }
      type Flag { text: String }`);
    expect([/flag/i.test(shop), admin.match(/FLAGGED|\| Flag/g)?.length]).toEqual([false, 2]);
  });

  test.each([
    ['type Query {', '[reviews] Syntax Error: Expected Name, found <EOF>. (line 1)'],
    [
      'type Query { a: Int @permission(needs: ROOT) }',
      'The @permission on a cannot be read. Its "needs" is one of READ',
    ],
    ['type Query @permission(needs: READ) { a: Int }', '@permission stands on Query, and belongs on a field.'],
    ['type Query @adminOnly { a: Int }', 'Query.a is not in the shop API, so it needs @permission(needs: ...).'],
    ['type Query { a: Missing }', '[reviews] Unknown type Missing'],
    ['{ a }', '[reviews] It holds an operation or a fragment, and must be a schema.'],
    [`${link('@key')} type Product @key(fields: "id") { id: ID! weight: Int }`, 'Non-shareable field "Product.weight"'],
  ])('%s is refused with its cause', (sdl, words) => {
    expect(composedWith(sdl).errors).toEqual([expect.stringContaining(words)]);
  });

  test('an SDL that would overflow the parser is refused with its cause', () => {
    expect(composedWith(`type Query { a: ${'['.repeat(100_000)}`).errors).toEqual([
      '[reviews] It is nested too deeply.',
    ]);
  });

  test('after an upgrade, the package’s SDL replaces a published one that it has caught up with, and no other', () => {
    const shipped = shippedSdl('availability');
    const originOf = (sdl, extendsPackage) =>
      membersOf({ subgraphs: [{ name: 'availability', sdl, extendsPackage }] }, []).find(({ published }) => published)
        .origin;
    const [older, custom] = [
      'type Product { availability: Availability }',
      `${shipped} extend type Product { a: Int }`,
    ];
    expect(originOf(older, 'an older package')).toBe('PACKAGE');
    expect(originOf(custom, 'an older package')).toBe('REGISTRY');
    const moved = `${older} type Query { forAPeerOnce: Int }`;
    expect(originOf(`${moved}\n`, digest(moved, 16))).toBe('PACKAGE');
    // One that left something out did so on purpose.
    expect(packageExtendedBy({ name: 'availability', sdl: older })).toBeUndefined();
    expect(originOf(older, undefined)).toBe('REGISTRY');
    expect(packageExtendedBy({ name: 'availability', sdl: custom })).toEqual(expect.any(String));
  });
}
