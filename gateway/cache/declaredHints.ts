import {
  type DocumentNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  isInterfaceType,
  isLeafType,
  isObjectType,
  valueFromASTUntyped,
} from 'graphql';
import { z } from 'zod';
import type { CacheHint } from '../../platform/subgraph/cacheHints.ts';
import { cacheControl } from '../composition/Composition.ts';
import { isType } from '../composition/splitSources.ts';
import { Joins } from '../guards/AccessRules.ts';
import { type Annotations, type Directed, JOIN } from '../supergraph.ts';
import { objectTypesOf, type Selected } from './selections.ts';

/** `atMost` shortens a lifetime, and gives none. */
type Declaration = z.output<typeof cacheControl> & { atMost?: number | null };

/** One subgraph's uses of `@cacheControl`, by `Type` or `Type.field`. */
export type DeclaredHints = Record<string, Declaration>;

/** One that cannot be read allows no caching. */
function declaredOn(node: Directed | null | undefined): Declaration | undefined {
  const use = node?.directives?.find(({ name }) => name.value === 'cacheControl');
  const given = use?.arguments?.map(({ name, value }) => [name.value, valueFromASTUntyped(value)] as const);
  return given && (cacheControl.safeParse(Object.fromEntries(given)).data ?? { maxAge: 0, scope: 'PRIVATE' });
}

export function hintsInSubgraph({ definitions }: DocumentNode): DeclaredHints {
  const hints: DeclaredHints = {};
  for (const type of definitions.filter(isType)) {
    const fields = 'interfaces' in type ? (type.fields ?? []) : [];
    for (const node of [type, ...fields]) {
      const hint = declaredOn(node);
      if (hint) hints[node === type ? type.name.value : `${type.name.value}.${node.name.value}`] = hint;
    }
  }
  return hints;
}

/**
 * A supergraph has the directive where it was composed with `@composeDirective`, but does not say who wrote it. So one on a
 * type or field of several subgraphs can only restrict: a product's lifetime must not become that of its stock.
 */
export function hintsInSupergraph(annotations: Annotations): DeclaredHints {
  const hints: DeclaredHints = {};
  const joins = new Joins(annotations);
  const graphsOf = annotations.reader(
    JOIN,
    'type',
    z.object({ graph: z.string() }).transform(({ graph }) => graph),
  );
  const add = (coordinate: string, hint: Declaration | undefined, graphs: () => string[]) => {
    if (hint) hints[coordinate] = new Set(graphs()).size === 1 ? hint : { scope: hint.scope, atMost: hint.maxAge };
  };
  for (const type of Object.values(annotations.schema.getTypeMap())) {
    add(type.name, declaredOn(type.astNode), () => graphsOf(type));
    if (!isObjectType(type) && !isInterfaceType(type)) continue;
    for (const field of Object.values(type.getFields()))
      add(`${type.name}.${field.name}`, declaredOn(field.astNode), () => joins.graphsOf(type, field));
  }
  return hints;
}

/**
 * What the directives say of a fetch, by Apollo Server's rules: the shortest lifetime counts, a field without one has its
 * type's, and a scalar has its parent's. There is no `hint` where a field is left without a lifetime.
 */
export function hintFor(
  selected: readonly Selected[],
  hints: DeclaredHints,
  schema: GraphQLSchema,
): { hint?: CacheHint; isPrivate: boolean } {
  const at = (coordinate: string) => (Object.hasOwn(hints, coordinate) ? hints[coordinate] : undefined);
  const around = (type?: GraphQLNamedType) => (type ? [type, ...objectTypesOf(schema, type)] : []);
  const isPrivate = selected
    .flatMap(({ node, parent, type }) => [
      ...around(parent).flatMap(({ name }) => [name, `${name}.${node.name.value}`]),
      ...around(type).map(String),
    ])
    .some((coordinate) => at(coordinate)?.scope === 'PRIVATE');
  const lifetimes = selected.flatMap(({ node, parent, type, isTop }) => {
    const field = node.name.value;
    return objectTypesOf(schema, parent).map((object) => {
      const own = at(`${object.name}.${field}`) ?? at(`${parent.name}.${field}`);
      const returned = type && at(type.name);
      const entity = isTop ? (at(object.name) ?? at(parent.name)) : undefined;
      const ofEntity = entity?.maxAge;
      const inherits = isLeafType(type) || own?.inheritMaxAge || returned?.inheritMaxAge;
      const maxAge = own?.maxAge ?? returned?.maxAge ?? (inherits ? (isTop ? ofEntity : Infinity) : undefined);
      const limits = [ofEntity, entity?.atMost, own?.atMost, own?.maxAge == null ? returned?.atMost : undefined];
      return Math.min(maxAge ?? 0, ...limits.map((limit) => limit ?? Infinity));
    });
  });
  const maxAge = lifetimes.reduce((least, one) => Math.min(least, one), Infinity);
  if (maxAge === 0 || maxAge === Infinity) return { isPrivate };
  return { isPrivate, hint: { maxAge, sharedMaxAge: maxAge, scope: isPrivate ? 'private' : 'public' } };
}
