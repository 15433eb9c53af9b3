import {
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLCompositeType,
  type GraphQLField,
  isUnionType,
  Kind,
  type OperationDefinitionNode,
  SchemaMetaFieldDef,
  TypeMetaFieldDef,
  TypeNameMetaFieldDef,
  valueFromASTUntyped,
  visit,
} from 'graphql';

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

export type Field = GraphQLField<unknown, unknown>;

const META_FIELDS = [TypeNameMetaFieldDef, SchemaMetaFieldDef, TypeMetaFieldDef];

/** For a selection that has been validated. */
export function fieldOf(type: GraphQLCompositeType, name: string): Field {
  const own = isUnionType(type) ? undefined : type.getFields()[name];
  const field = own ?? META_FIELDS.find((meta) => meta.name === name);
  if (!field) throw new Error(`the supergraph has no ${type.name}.${name}`);
  return field;
}

/** As the client sent them, with the operation's defaults. The executor refuses those of a wrong type. */
export type Variables = Readonly<Record<string, unknown>>;

/** Gives a function that fills in the defaults. */
export function withDefaults({ variableDefinitions = [] }: OperationDefinitionNode): (given: Variables) => Variables {
  const defaults = variableDefinitions.map(
    ({ variable, defaultValue }) => [variable.name.value, defaultValue && valueFromASTUntyped(defaultValue)] as const,
  );
  return (given) => {
    const variables: Record<string, unknown> = { __proto__: null };
    for (const [name, byDefault] of defaults) {
      const value = Object.hasOwn(given, name) ? given[name] : undefined;
      variables[name] = value === undefined ? byDefault : value;
    }
    return variables;
  };
}
