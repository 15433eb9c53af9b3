import {
  type DocumentNode,
  getNullableType,
  type GraphQLObjectType,
  isEnumType,
  isObjectType,
  isScalarType,
  Kind,
  print,
  TypeInfo,
  visit,
  visitWithTypeInfo,
} from 'graphql';
import { z } from 'zod';
import type { Field } from '../documents/ast.ts';
import { AccessRules, Joins } from '../guards/AccessRules.ts';
import { Annotations, apolloFeature, JOIN, parseFieldSet } from '../supergraph.ts';
import type { SearchableField } from './Composition.ts';
import { isType, type Split } from './splitSources.ts';

/** Each is a field of the index on a search server. */
const MAX_SEARCHABLE_FIELDS = 100;
const MAX_SEARCHABLE_NAME = 100;

const SCALARS = new Map<string, SearchableField['type']>([
  ['Int', 'NUMBER'],
  ['Float', 'NUMBER'],
  ['Money', 'NUMBER'],
  ['DateTime', 'DATE'],
  ['Date', 'DATE'],
  ['Boolean', 'BOOLEAN'],
  ['String', 'STRING'],
  ['ID', 'STRING'],
]);

function markedIn({ definitions }: DocumentNode): string[] {
  return definitions.filter(isType).flatMap((type) => {
    const fields = 'interfaces' in type ? (type.fields ?? []) : [];
    const marked = fields.filter(({ directives }) => directives?.some(({ name }) => name.value === 'searchable'));
    return marked.map(({ name }) => `${type.name.value}.${name.value}`);
  });
}

/** The fields that the subgraphs mark `@searchable`, or why some cannot be. `shop` is the shop's supergraph. */
export function searchableFieldsOf(splits: readonly Split[], shop: string) {
  const fields = new Map<string, SearchableField>();
  const errors: string[] = [];
  const marks = splits.flatMap((split) => markedIn(split.admin).map((coordinate) => ({ split, coordinate })));
  let supergraph: ShopSupergraph | undefined;
  for (const { split, coordinate } of marks) {
    const refuse = (reason: string) => errors.push(`[${split.name}] ${coordinate} cannot be @searchable: ${reason}.`);
    const [type, name = ''] = coordinate.split('.');
    supergraph ??= new ShopSupergraph(shop);
    if (type !== 'Product') refuse('only a field of Product can');
    else if (!markedIn(split.shop).includes(coordinate)) refuse('it is admin-only, and any shopper can search');
    else if (supergraph.resolves(split.name, name)) {
      const field = supergraph.read(split.name, name);
      if (typeof field === 'string') refuse(field);
      else fields.set(name, field);
    } else if (!marks.some((mark) => mark.coordinate === coordinate && supergraph?.resolves(mark.split.name, name)))
      refuse('another subgraph resolves it, and must mark it');
  }
  if (fields.size > MAX_SEARCHABLE_FIELDS)
    errors.push(`${fields.size} fields are @searchable, and there may be ${MAX_SEARCHABLE_FIELDS} at most.`);
  return { fields: [...fields.values()], errors };
}

const joinType = z.object({ graph: z.string(), key: z.string().optional(), resolvable: z.boolean().default(true) });
const joinField = z.object({ graph: z.string().optional(), requires: z.string().optional() });

/** It is the supergraph that counts, since any subgraph can protect or hide a field, under any name for the directive. */
class ShopSupergraph {
  private readonly annotations;
  private readonly rules;
  private readonly joins;
  private readonly hidden;
  private readonly product?: GraphQLObjectType;
  /** By subgraph, its value of the enum `join__Graph`. */
  private readonly graphs;

  constructor(sdl: string) {
    const annotations = (this.annotations = new Annotations(sdl));
    this.rules = new AccessRules(annotations);
    this.joins = new Joins(annotations);
    this.hidden = annotations.reader(apolloFeature('inaccessible'), 'inaccessible', z.unknown());
    const [product, graphs] = ['Product', 'join__Graph'].map((name) => annotations.schema.getType(name));
    if (isObjectType(product)) this.product = product;
    const nameOf = annotations.reader(JOIN, 'graph', z.object({ name: z.string() }));
    this.graphs = new Map(
      (isEnumType(graphs) ? graphs.getValues() : []).map((one) => [nameOf(one)[0]?.name, one.name]),
    );
  }

  resolves(subgraph: string, name: string): boolean {
    const field = this.product?.getFields()[name];
    return this.product !== undefined && field !== undefined && this.isIn(subgraph, this.product, field);
  }

  /** Or else why it cannot be searchable. */
  read(subgraph: string, name: string): SearchableField | string {
    const { product, annotations } = this;
    const field = product?.getFields()[name];
    if (!product || !field) return 'the shop API does not have it';
    if (!this.isPublic(product, field)) return 'it is protected or @inaccessible, and any shopper can search';
    if (field.args.length > 0) return 'it has arguments, so a product has no single value';
    if (name.length > MAX_SEARCHABLE_NAME) return `its name has more than ${MAX_SEARCHABLE_NAME} characters`;
    const given = getNullableType(field.type);
    const type = isScalarType(given) ? SCALARS.get(given.name) : isEnumType(given) ? 'STRING' : undefined;
    if (!type) return `its type is ${String(given)}, and must be an enum or one of ${[...SCALARS.keys()].join(', ')}`;

    const isOwn = ({ graph }: { graph?: string }) => graph === this.graphs.get(subgraph);
    const keys = annotations.reader(JOIN, 'type', joinType)(product).filter(isOwn);
    const key = keys.find(
      ({ key, resolvable }) => resolvable && key && (key === 'id' || this.catalogGives(product, key)),
    )?.key;
    if (key === undefined) return 'Product needs a resolvable @key of fields that the catalog has, such as id';
    const requires = annotations.reader(JOIN, 'field', joinField)(field).find(isOwn)?.requires;
    if (requires !== undefined && !this.catalogGives(product, requires))
      return 'it @requires a field that is protected, or is not the catalog’s';
    const inputs = [key, requires].flatMap((set) => (set ? parseFieldSet(set).selections.map(print) : []));
    const values = isEnumType(given) ? given.getValues().filter((value) => this.hidden(value).length === 0) : undefined;
    return { subgraph, name, type, inputs, values: values?.map((value) => value.name) };
  }

  private isIn(subgraph: string, ...field: Parameters<Joins['graphsOf']>): boolean {
    return this.joins.graphsOf(...field).includes(this.graphs.get(subgraph) ?? '');
  }

  private isPublic(parent: Parameters<Joins['graphsOf']>[0], field: Field): boolean {
    return this.rules.ofField(parent, field).length === 0 && this.hidden(field).length === 0;
  }

  private catalogGives(product: GraphQLObjectType, fieldSet: string): boolean {
    const at = new TypeInfo(this.annotations.schema, product);
    const verdicts: boolean[] = [];
    const visitor = visitWithTypeInfo(at, {
      [Kind.FIELD]: () => {
        const [parent, field] = [at.getParentType(), at.getFieldDef()];
        verdicts.push(Boolean(parent && field && this.isIn('catalog', parent, field) && this.isPublic(parent, field)));
      },
    });
    visit(parseFieldSet(fieldSet), visitor);
    return !verdicts.includes(false);
  }
}
