import type { FetchDataRewrite, QueryPlanSelectionNode } from '@apollo/query-planner';
import { type GraphQLSchema, isAbstractType, isInterfaceType } from 'graphql';
import { ExactNumber, stringifyExactJson } from '../../platform/exactNumbers.ts';
import { type Data, isData, isList, read, write } from '../../platform/json.ts';

/** Says whether a `__typename` meets a type condition. It may be an interface's, from a subgraph with `@interfaceObject`. */
export function typeTest(schema: GraphQLSchema, condition: string): (typename: unknown) => boolean {
  const type = schema.getType(condition);
  if (!isAbstractType(type)) return (typename) => typename === condition;
  const interfaces = isInterfaceType(type) ? schema.getImplementations(type).interfaces : [];
  const names = new Set<unknown>([type, ...schema.getPossibleTypes(type), ...interfaces].map(({ name }) => name));
  return (typename) => names.has(typename);
}

/** Adds what one fetch brought to what is known. It takes the source's objects over, and copies none. */
export function merge(target: Data, source: Data): void {
  for (const key in source) {
    const value = source[key];
    if (value === undefined) continue;
    const known = read(target, key);
    if (known !== value) write(target, key, typeof known === 'object' ? merged(known, value) : value);
  }
}

/** For a plan that may later give one entity different answers in different places. */
export function mergeCopy(target: Data, source: Data): void {
  const copy = (value: unknown): unknown =>
    isList(value) ? value.map(copy) : isData(value) && !(value instanceof ExactNumber) ? copyData(value) : value;
  const copyData = (data: Data) => Object.fromEntries(Object.entries(data).map(([key, value]) => [key, copy(value)]));
  merge(target, copyData(source));
}

function merged(known: unknown, value: unknown): unknown {
  if (known === value) return known;
  if (isData(known) && isData(value)) merge(known, value);
  else if (isList(known) && isList(value) && known.length === value.length)
    for (let i = 0; i < known.length; i++) known[i] = merged(known[i], value[i]);
  else return value;
  return known;
}

/** Gives null where a field is missing, as it is when the fetch for it failed. */
type Pick = (source: Data) => Data | null;
type Step = (source: Data, picked: Data) => Data | null;

/** Compiles the picking of an entity's representation: its type, its key, and what `@requires` asks for. */
export function compileRequires(selections: readonly QueryPlanSelectionNode[], schema: GraphQLSchema): Pick {
  const [only, second] = selections;
  // The usual form. An object of another type has an empty representation.
  if (only?.kind === 'InlineFragment' && only.typeCondition !== undefined && !second) {
    const [applies, pick] = [typeTest(schema, only.typeCondition), compileRequires(only.selections, schema)];
    return (source) => (applies(source.__typename) && pick(source)) || {};
  }
  const steps = selections.map((selection, index): Step => {
    if (selection.kind === 'Field') {
      const key = selection.alias ?? selection.name;
      const pick = selection.selections && compileRequires(selection.selections, schema);
      return (source, picked) => {
        const value = read(source, key);
        if (value === undefined) return null;
        write(picked, key, pick ? pickFrom(value, pick) : value);
        return picked;
      };
    }
    const applies = selection.typeCondition === undefined ? () => true : typeTest(schema, selection.typeCondition);
    const pick = compileRequires(selection.selections, schema);
    return (source, picked) => {
      const more = applies(source.__typename) && pick(source);
      if (!more) return picked;
      if (index === 0) return more;
      merge(picked, more);
      return picked;
    };
  });

  return (source) => {
    let picked: Data | null = {};
    for (const step of steps) if (!(picked = step(source, picked))) break;
    return picked;
  };
}

function pickFrom(value: unknown, pick: Pick): unknown {
  if (isList(value)) return value.map((item) => pickFrom(item, pick));
  return isData(value) ? pick(value) : null;
}

type Rewrite = (data: Data) => void;

export const ON = '... on ';

/** A plan sets the `__typename` that an `@interfaceObject` expects, and takes back the aliases that it made up. */
export function compileRewrites(rewrites: FetchDataRewrite[] | undefined, schema: GraphQLSchema): Rewrite | undefined {
  if (!rewrites?.length) return undefined;
  const all = rewrites.map((rewrite) => compileAt(rewrite.path, rewrite, schema));
  return (data) => all.forEach((rewrite) => rewrite(data));
}

function compileAt([step = '', ...rest]: string[], rewrite: FetchDataRewrite, schema: GraphQLSchema): Rewrite {
  if (rest.length === 0) {
    if (rewrite.kind === 'ValueSetter') return (data) => write(data, step, rewrite.setValueTo);
    return (data) => {
      const value = read(data, step);
      if (value == null) return;
      write(data, rewrite.renameKeyTo, value);
      write(data, step, undefined);
    };
  }
  const below = compileAt(rest, rewrite, schema);
  if (!step.startsWith(ON)) return (data) => forEachObject(read(data, step), below);
  const applies = typeTest(schema, step.slice(ON.length));
  return (data) => {
    // A plan leaves `__typename` out where there is only one type.
    if (!data.__typename || applies(data.__typename)) below(data);
  };
}

function forEachObject(value: unknown, rewrite: Rewrite): void {
  if (isList(value)) for (const item of value) forEachObject(item, rewrite);
  else if (isData(value)) rewrite(value);
}

/** The entities of one fetch. Each is asked for once, in however many places it stands. */
export class Entities {
  readonly representations: Data[] = [];
  /** The objects that the answers go into, and the index of each one's representation. */
  readonly targets: Data[] = [];
  readonly indexes: number[] = [];
  /** Most entities differ in their first key field, and are never turned into text to be compared. */
  private readonly byFirstField = new Map<unknown, number | Map<string, number>>();

  add(representation: Data, target: Data): void {
    const index = this.indexOf(representation);
    if (index === this.representations.length) this.representations.push(representation);
    this.targets.push(target);
    this.indexes.push(index);
  }

  /** The objects that share each representation. */
  targetsByIndex(): Set<Data>[] {
    const sets = this.representations.map(() => new Set<Data>());
    this.targets.forEach((target, at) => sets[this.indexes[at] ?? 0]?.add(target));
    return sets;
  }

  /** A new one gets the next index. */
  private indexOf(representation: Data): number {
    const next = this.representations.length;
    const field = firstFieldOf(representation);
    let alike = this.byFirstField.get(field);
    if (alike === undefined) {
      this.byFirstField.set(field, next);
      return next;
    }
    if (typeof alike === 'number') {
      if (hasSameScalars(representation, this.representations[alike])) return alike;
      alike = new Map([[stringifyExactJson(this.representations[alike]), alike]]);
      this.byFirstField.set(field, alike);
    }
    const text = stringifyExactJson(representation);
    if (!alike.has(text)) alike.set(text, next);
    return alike.get(text) ?? next;
  }
}

/** The usual repeat of an entity, which is seen without turning either into text. */
function hasSameScalars(one: Data, other: Data = {}): boolean {
  for (const key in one) if (one[key] !== other[key]) return false;
  for (const key in other) if (one[key] === undefined) return false;
  return true;
}

function firstFieldOf(representation: Data): unknown {
  for (const key in representation) {
    const value = representation[key];
    if (key !== '__typename' && typeof value !== 'object') return value;
  }
  return undefined;
}
