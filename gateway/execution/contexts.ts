import type { FetchDataKeyRenamer, ResponsePath } from '@apollo/query-planner';
import type { GraphQLSchema } from 'graphql';
import { type Data, isData, isList, read } from '../../platform/json.ts';
import { ON, typeTest } from './entities.ts';

/** What the planner names the variables that carry contexts. */
export const CONTEXT_VARIABLE = /^contextualArgument_/;

/** Gives `undefined` where a field is missing, as it is when the fetch for it failed. */
type Reader = (value: unknown) => unknown;

function compileReader([step, ...rest]: string[], schema: GraphQLSchema): Reader {
  if (step === undefined) return (value) => value;
  const below = compileReader(rest, schema);
  const applies = step.startsWith(ON) ? typeTest(schema, step.slice(ON.length)) : undefined;
  return function reader(value): unknown {
    if (isList(value)) {
      const items = value.map(reader);
      return items.includes(undefined) ? undefined : items;
    }
    if (!isData(value)) return value;
    if (!applies) return below(read(value, step));
    return !value.__typename || applies(value.__typename) ? below(value) : null;
  };
}

/** The object that is so many fields above a place. */
function ancestorOf(root: Data, place: ResponsePath, levels: number): unknown {
  let end = place.length;
  for (let left = levels; left > 0 && end > 0;) if (typeof place[--end] === 'string') left--;
  return place.slice(0, end).reduce<unknown>((value, step) => Reflect.get(Object(value), step), root);
}

/**
 * Compiles the reading of a fetch's `@fromContext` arguments, for the entity at one place. It gives nothing where one of
 * them could not be fetched: the subgraph would answer for a null that is not the true value.
 * https://www.apollographql.com/docs/graphos/schema-design/federated-schemas/entities/use-contexts
 */
export function compileContexts(
  rewrites: readonly FetchDataKeyRenamer[],
  schema: GraphQLSchema,
): (root: Data, place: ResponsePath) => Data | undefined {
  const readers = rewrites.map(({ path, renameKeyTo: variable }) => {
    const levels = path.lastIndexOf('..') + 1;
    return { variable, levels, reader: compileReader(path.slice(levels), schema) };
  });
  return (root, place) => {
    const variables: Data = {};
    // A variable has a reader for each type that can set its context.
    for (const { variable, levels, reader } of readers) {
      const value = reader(ancestorOf(root, place, levels));
      if (value === undefined) return undefined;
      variables[variable] ??= value;
    }
    return variables;
  };
}
