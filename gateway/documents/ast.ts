import { type DocumentNode, type FieldNode, type FragmentDefinitionNode, Kind, visit } from 'graphql';

export const TYPENAME: FieldNode = { kind: Kind.FIELD, name: { kind: Kind.NAME, value: '__typename' } };

/** The key under which a field stands in the result. */
export const responseKeyOf = ({ alias, name }: FieldNode): string => (alias ?? name).value;

export type Fragments = ReadonlyMap<string, FragmentDefinitionNode>;

export function fragmentsOf({ definitions }: DocumentNode): Fragments {
  const fragments = definitions.filter((definition) => definition.kind === Kind.FRAGMENT_DEFINITION);
  return new Map(fragments.map((fragment) => [fragment.name.value, fragment]));
}

/** The same object, where it has no `@defer`. */
export const withoutDefer = (document: DocumentNode): DocumentNode =>
  visit(document, { Directive: ({ name }) => (name.value === 'defer' ? null : undefined) });

/** A token with the nodes and locations that it makes. */
const BYTES_PER_TOKEN = 400;

/** About what a parsed document holds on to. Any node of it keeps all its tokens, comments too. */
export function bytesOf({ loc }: DocumentNode): number {
  let tokens = 1;
  for (let token = loc?.startToken.next; token; token = token.next) tokens++;
  return 2 * (loc?.source.body.length ?? 0) + BYTES_PER_TOKEN * tokens;
}
