import { type GraphQLObjectType, isObjectType, Kind, type SelectionSetNode, valueFromASTUntyped } from 'graphql';
import { z } from 'zod';
import { InvalidInput } from '../../platform/errors.ts';
import { ExactNumber } from '../../platform/exactNumbers.ts';
import { type Data, isData, isList, read } from '../../platform/json.ts';
import { type Annotations, type Element, JOIN, parseFieldSet } from '../supergraph.ts';
import { objectTypesOf, type Selected } from './selections.ts';

/** What to drop of one subgraph's answers. With no type and no tags, all of them. */
export interface Purge {
  type?: string;
  /** Each has the fields of a `@key`, or is an `id`. */
  keys?: unknown[];
  tags?: string[];
}

/** A `@key`. */
interface Key {
  /** Tells it from the type's other keys. */
  name: string;
  fields: SelectionSetNode;
}

/** In the format of a `@cacheTag`, such as `review-{$key.id}`. */
const PLACEHOLDER = /\{\s*\$\w+\.?([^{}]*?)\s*\}/;

/**
 * An answer has labels, and a purge drops the answers that have one of its own. Where an answer cannot tell which entities
 * it holds, as a list cannot, it has the label that every purge of that type's keys or tags has.
 */
export class Labels {
  private readonly keys = new Map<GraphQLObjectType, Key[]>();
  private readonly formats = new Map<Element, string[]>();

  constructor(private readonly annotations: Annotations) {
    const joinTypes = annotations.reader(JOIN, 'type', z.object({ key: z.string().optional() }));
    // Composition keeps a `@cacheTag` as a `@join__directive`, under whatever name the subgraphs import it by.
    const tagged = z.object({ args: z.object({ format: z.string().optional() }).catch({}) });
    const directives = annotations.reader(JOIN, 'directive', tagged);
    const { schema } = annotations;
    const objects = Object.values(schema.getTypeMap()).filter(isObjectType);
    for (const type of objects) {
      const texts = new Set([type, ...type.getInterfaces()].flatMap(joinTypes).flatMap(({ key }) => key ?? []));
      this.keys.set(
        type,
        [...texts].map((name) => ({ name, fields: parseFieldSet(name) })),
      );
    }
    for (const element of [...objects, ...Object.values(schema.getQueryType()?.getFields() ?? {})]) {
      const formats = directives(element).flatMap(({ args }) => args.format ?? []);
      if (formats.length > 0) this.formats.set(element, formats);
    }
  }

  /** Those that all the answers of a fetch have. */
  ofFetch(selected: readonly Selected[], variables: Data | undefined, tags: readonly string[] = []): string[] {
    const { schema } = this.annotations;
    const held = new Set(selected.flatMap(({ type }) => objectTypesOf(schema, type)));
    const ofRoots = selected.flatMap(({ parent, node }) => {
      const field = isObjectType(parent) && parent === schema.getQueryType() && parent.getFields()[node.name.value];
      if (!field) return [];
      const given = (node.arguments ?? []).map(
        ({ name, value }) => [name.value, valueFromASTUntyped(value, variables)] as const,
      );
      return [`type ${parent.name}`, ...this.tagsOf(field, Object.fromEntries(given))];
    });
    const ofHeld = [...held].flatMap((type) => [`holds ${type.name}`, ...this.tagsOf(type, {})]);
    return ['all', ...ofRoots, ...ofHeld, ...tags.map((tag) => `tag ${tag}`)];
  }

  ofEntity(representation: Data): string[] {
    return this.objectTypesNamed(String(representation.__typename)).flatMap((type) => [
      `type ${type.name}`,
      ...this.tagsOf(type, representation),
      ...(this.keys.get(type) ?? []).map((key) => keyLabel(type, key, textOf(representation, key.fields))),
    ]);
  }

  /** Throws `InvalidInput`. */
  ofPurge({ type: name, keys, tags }: Purge): string[] {
    if (name === undefined && !tags) return ['all'];
    const types = name === undefined ? [] : this.objectTypesNamed(name);
    if (name !== undefined && types.length === 0) throw new InvalidInput('type', `type: the API has no type ${name}`);
    const formats = [...this.formats.values()].flat().filter((format) => tags?.some((tag) => mayGive(format, tag)));
    return [
      ...types.map((type) => `holds ${type.name}`),
      ...(keys?.flatMap((key, index) => this.ofKey(types, key, index)) ?? types.map((type) => `type ${type.name}`)),
      ...(tags ?? []).map((tag) => `tag ${tag}`),
      ...formats.map((format) => `format ${format}`),
    ];
  }

  private ofKey(types: readonly GraphQLObjectType[], given: unknown, index: number): string[] {
    const keys = types.flatMap((type) => (this.keys.get(type) ?? []).map((key) => ({ type, key })));
    const labels = keys.flatMap(({ type, key }) => {
      const text = textOf(scalarText(given) === undefined ? given : { id: given }, key.fields);
      return text === undefined ? [] : [keyLabel(type, key, text), keyLabel(type, key)];
    });
    if (labels.length > 0) return labels;
    const names = [...new Set(keys.map(({ key }) => `{ ${key.name} }`))].join(' or ');
    const fault = names ? `must have the fields ${names}` : 'cannot be used, since the type has no @key';
    throw new InvalidInput(`keys.${index}`, `keys.${index}: ${fault}`);
  }

  private tagsOf(element: Element, values: Data): string[] {
    return (this.formats.get(element) ?? []).map((format) => {
      const pieces = format.split(PLACEHOLDER).map((piece, at) => (at % 2 === 0 ? piece : textAt(values, piece)));
      return pieces.includes(undefined) ? `format ${format}` : `tag ${pieces.join('')}`;
    });
  }

  private objectTypesNamed(name: string): readonly GraphQLObjectType[] {
    const { schema } = this.annotations;
    return objectTypesOf(schema, schema.getType(name));
  }
}

/** Without a value, it labels an entity that was fetched by another `@key`. */
const keyLabel = (type: GraphQLObjectType, key: Key, value = '') => `key ${type.name} {${key.name}} ${value}`;

/** 1 and "1" are the same id. */
function scalarText(value: unknown): string | undefined {
  const isScalar = typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean';
  return isScalar || value instanceof ExactNumber ? String(value) : undefined;
}

const textAt = (values: Data, path: string) =>
  scalarText(path.split('.').reduce<unknown>((value, step) => (isData(value) ? read(value, step) : undefined), values));

/** The values of a key's fields. Nothing where one is missing. */
function textOf(value: unknown, fields?: SelectionSetNode): string | undefined {
  if (!fields && !isList(value)) return scalarText(value);
  const texts = isList(value)
    ? value.map((item) => textOf(item, fields))
    : (fields?.selections ?? []).map((node) =>
        node.kind === Kind.FIELD && isData(value) ? textOf(read(value, node.name.value), node.selectionSet) : undefined,
      );
  return texts.includes(undefined) ? undefined : texts.join();
}

/** It goes by the text around the placeholders, and errs towards yes. */
function mayGive(format: string, tag: string): boolean {
  const pieces = format.split(/\{.*\}/s);
  return tag.startsWith(pieces[0] ?? '') && tag.endsWith(pieces.at(-1) ?? '');
}
