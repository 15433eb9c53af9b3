import {
  type FieldNode,
  getNamedType,
  getNullableType,
  type GraphQLArgument,
  type GraphQLCompositeType,
  type GraphQLInputField,
  type GraphQLInputObjectType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
  type GraphQLType,
  isAbstractType,
  isCompositeType,
  isInputObjectType,
  isInterfaceType,
  isLeafType,
  isListType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  OperationTypeNode,
  type SelectionSetNode,
  valueFromASTUntyped,
} from 'graphql';
import { z } from 'zod';
import { type Field, fieldOf, type Fragments, responseKeyOf, type Variables } from '../documents/ast.ts';
import { type Annotations, apolloFeature, type Element, oneOrMany } from '../supergraph.ts';
import { Rejection } from './Rejection.ts';

const COST = apolloFeature('cost');
/** Composition refuses `@listSize` on a field that returns a union. This one may stand on any field. */
const PAGE_SIZE = 'https://storeweave.example/pageSize';

const names = oneOrMany(z.string()).default([]);
const sizing = z.object({
  slicingArguments: names,
  sizedFields: names,
  assumedSize: z.number().optional(),
  maxSize: z.number().default(Infinity),
  requireOneSlicingArgument: z.boolean().default(false),
});
type Sizing = z.output<typeof sizing>;

interface FieldPrice {
  /** For each value that it gives. */
  weight: number;
  sizing?: Sizing;
  /** For each call, of the arguments that are given. */
  argumentWeights: Map<string, number>;
}

const META_FIELD: FieldPrice = { weight: 0, argumentWeights: new Map() };

/** What `@cost`, `@listSize` and `@pageSize` say of a supergraph. */
export class Prices {
  readonly schema: GraphQLSchema;
  /** Whether any input field has a weight, so that the values of arguments must be looked into. */
  readonly weighsInput: boolean;
  private readonly fields = new Map<Field, FieldPrice>();
  private readonly inputs = new Map<GraphQLInputField, number>();
  /** One large variable may be used thousands of times. */
  private readonly values = new WeakMap<object, number>();

  constructor(annotations: Annotations) {
    const schema = (this.schema = annotations.schema);
    const costs = annotations.reader(COST, 'cost', z.object({ weight: z.coerce.number() }));
    const listSizes = annotations.reader(
      COST,
      'listSize',
      sizing.extend({ requireOneSlicingArgument: z.boolean().default(true) }),
    );
    const pageSizes = annotations.reader(PAGE_SIZE, 'pageSize', sizing);

    const declared = (element: Element) => costs(element).map(({ weight }) => Math.max(weight, 0))[0];
    const ofType = (type: GraphQLNamedType): number =>
      isAbstractType(type)
        ? Math.max(0, ...schema.getPossibleTypes(type).map(ofType))
        : (declared(type) ?? (isLeafType(type) ? 0 : 1));
    const ofInput = (input: GraphQLArgument | GraphQLInputField) =>
      declared(input) ?? declared(getNamedType(input.type)) ?? 0;

    for (const type of Object.values(schema.getTypeMap())) {
      if (isInputObjectType(type))
        for (const field of Object.values(type.getFields())) this.inputs.set(field, ofInput(field));
      if (!isObjectType(type) && !isInterfaceType(type)) continue;
      const implementations = isInterfaceType(type) ? schema.getPossibleTypes(type) : [];
      for (const field of Object.values(type.getFields())) {
        // An interface's field costs what the most expensive of its implementations does.
        const all = [field, ...implementations.flatMap((one) => one.getFields()[field.name] ?? [])];
        const argumentsNamed = (name: string) => all.flatMap(({ args }) => args.filter((one) => one.name === name));
        this.fields.set(field, {
          weight: Math.max(...all.map((one) => declared(one) ?? ofType(getNamedType(one.type)))),
          sizing: all.flatMap((one) => [...pageSizes(one), ...listSizes(one)])[0],
          argumentWeights: new Map(
            field.args.map(({ name }) => [name, Math.max(...argumentsNamed(name).map(ofInput))]),
          ),
        });
      }
    }
    this.weighsInput = [...this.inputs.values()].some((weight) => weight > 0);
  }

  of(field: Field): FieldPrice {
    return this.fields.get(field) ?? META_FIELD;
  }

  /** The weights of the input fields that a value holds. */
  ofValue(value: unknown, type: GraphQLNamedType): number {
    if (typeof value !== 'object' || value === null || !isInputObjectType(type)) return 0;
    const weight = this.values.get(value) ?? this.weigh(value, type);
    this.values.set(value, weight);
    return weight;
  }

  private weigh(value: object, type: GraphQLInputObjectType): number {
    if (Array.isArray(value)) return value.reduce((total: number, item) => total + this.ofValue(item, type), 0);
    return Object.entries(value).reduce((total, [name, member]) => {
      const field = type.getFields()[name];
      return field ? total + (this.inputs.get(field) ?? 0) + this.ofValue(member, getNamedType(field.type)) : total;
    }, 0);
  }
}

/** A number where it depends on no variable, so that only the other parts are evaluated for each request. */
type Formula = number | ((variables: Variables) => number);

const evaluate = (formula: Formula, variables: Variables) =>
  typeof formula === 'number' ? formula : formula(variables);

function combine(formulas: Formula[], join: (a: number, b: number) => number, neutral: number): Formula {
  const constant = formulas.filter((one) => typeof one === 'number').reduce((a, b) => join(a, b), neutral);
  const open = formulas.filter((one) => typeof one !== 'number');
  return open.length === 0 ? constant : (variables) => open.reduce((a, b) => join(a, b(variables)), constant);
}

const sum = (...formulas: Formula[]) => combine(formulas, (a, b) => a + b, 0);
// 0 * Infinity would be NaN.
const product = (...formulas: Formula[]) => combine(formulas, (a, b) => (a === 0 || b === 0 ? 0 : a * b), 1);

/** How many items one use of a field asks for. A slicing argument is a number or a list, or a path to one: "input.take". */
function listSizeOf(field: Field, node: FieldNode, sizing: Sizing, byDefault: number) {
  const { slicingArguments, assumedSize = byDefault, maxSize, requireOneSlicingArgument } = sizing;
  const readers = slicingArguments.map((path) => {
    const [name, ...members] = path.split('.');
    const given = node.arguments?.find((argument) => argument.name.value === name)?.value;
    const fallback = field.args.find((argument) => argument.name === name)?.defaultValue;
    return (variables: Variables) => {
      const value = given && valueFromASTUntyped(given, variables);
      return sizeOf(members.reduce(memberOf, value === undefined ? fallback : value));
    };
  });

  return (variables: Variables): number => {
    const sizes = readers.map((read) => read(variables)).filter((size) => size !== undefined);
    if (requireOneSlicingArgument && readers.length > 0 && sizes.length !== 1)
      throw new Rejection('BAD_USER_INPUT', `${field.name} needs exactly one of: ${slicingArguments.join(', ')}.`);
    // Some servers read 0 or less as no size at all, so that must not make the field free.
    const asked = sizes.length > 0 ? Math.max(...sizes.map((size) => (size > 0 ? size : assumedSize))) : assumedSize;
    return Math.min(asked, maxSize);
  };
}

const memberOf = (value: unknown, name: string): unknown =>
  typeof value === 'object' && value !== null ? Reflect.get(value, name) : undefined;

function sizeOf(value: unknown): number | undefined {
  if (value === undefined || value === null) return undefined;
  if (Array.isArray(value)) return value.length;
  // One value stands for a list of one, and a scalar of the subgraph's own may be a number in quotes.
  const number = typeof value === 'string' && /^-?\d+$/.test(value) ? Number(value) : value;
  return typeof number === 'number' ? Math.min(number, Number.MAX_SAFE_INTEGER) : 1;
}

const MUTATION_WEIGHT = 10;

/** The size that a field passes down to some of the lists right below it, as a connection does to its edges. */
interface InheritedSize {
  to: readonly string[];
  size: Formula;
}

/** The selections that become one field of the result. */
interface MergedField {
  field: Field;
  nodes: [FieldNode, ...FieldNode[]];
  on: GraphQLCompositeType;
}

/** The cost of a valid operation, as a function of its variables. docs/gateway.md has the rules. */
export function compileCost(
  operation: OperationDefinitionNode,
  fragments: Fragments,
  prices: Prices,
  assumedListSize: number,
): (variables: Variables) => number {
  const { schema } = prices;

  function collect(set: SelectionSetNode | undefined, on: GraphQLCompositeType, into: Map<string, MergedField>): void {
    for (const selection of set?.selections ?? []) {
      if (selection.kind === Kind.FIELD) {
        const key = `${on.name}.${responseKeyOf(selection)}`;
        const known = into.get(key);
        if (known) known.nodes.push(selection);
        else into.set(key, { field: fieldOf(on, selection.name.value), nodes: [selection], on });
      } else {
        const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? fragments.get(selection.name.value) : selection;
        const condition = fragment?.typeCondition && schema.getType(fragment.typeCondition.name.value);
        collect(fragment?.selectionSet, isCompositeType(condition) ? condition : on, into);
      }
    }
  }

  /** An object is of one type, so of the fragments on several only the most expensive counts. */
  function ofSelections(
    nodes: { selectionSet?: SelectionSetNode }[],
    type: GraphQLCompositeType,
    inherited?: InheritedSize,
  ) {
    const fields = new Map<string, MergedField>();
    for (const { selectionSet } of nodes) collect(selectionSet, type, fields);
    const merged = [...fields.values()];
    const costs = merged.map((one) => ofField(one, inherited));
    if (!isAbstractType(type)) return sum(...costs);
    const applies = (on: GraphQLCompositeType, object: GraphQLObjectType) =>
      on === object || (isAbstractType(on) && schema.isSubType(on, object));
    const cases = schema.getPossibleTypes(type).map((object) => merged.map(({ on }) => applies(on, object)));
    const dearest = (values: number[]) =>
      Math.max(0, ...cases.map((counts) => values.reduce((total, value, i) => (counts[i] ? total + value : total), 0)));
    const constants = costs.filter((cost) => typeof cost === 'number');
    if (constants.length === costs.length) return dearest(constants);
    return (variables: Variables) => dearest(costs.map((cost) => evaluate(cost, variables)));
  }

  function ofField({ field, nodes }: MergedField, inherited?: InheritedSize): Formula {
    const { weight, sizing } = prices.of(field);
    const type = getNamedType(field.type);
    const asked = sizing && listSizeOf(field, nodes[0], sizing, assumedListSize);
    const passedDown = asked && sizing.sizedFields.length > 0 ? { to: sizing.sizedFields, size: asked } : undefined;
    const size = (inherited?.to.includes(field.name) ? inherited.size : undefined) ?? (passedDown ? undefined : asked);
    const lists = Array.from(
      { length: listsIn(field.type) },
      (_, i) => (i === 0 ? size : undefined) ?? assumedListSize,
    );
    const below = isCompositeType(type) ? ofSelections(nodes, type, passedDown) : 0;
    return sum(ofArguments(field, nodes[0]), product(...lists, sum(weight, below)));
  }

  function ofArguments(field: Field, { arguments: given = [] }: FieldNode): Formula {
    const { argumentWeights } = prices.of(field);
    const costs = given.flatMap(({ name, value }): Formula[] => {
      const weight = argumentWeights.get(name.value) ?? 0;
      const type = getNamedType(field.args.find((argument) => argument.name === name.value)?.type);
      if (!prices.weighsInput || !type) return [weight];
      return [weight, (variables) => prices.ofValue(valueFromASTUntyped(value, variables), type)];
    });
    return sum(...costs);
  }

  const root = schema.getRootType(operation.operation);
  const base = operation.operation === OperationTypeNode.MUTATION ? MUTATION_WEIGHT : 0;
  const cost = sum(base, root ? ofSelections([operation], root) : 0);
  return (variables) => evaluate(cost, variables);
}

function listsIn(type: GraphQLType): number {
  const nullable = getNullableType(type);
  return isListType(nullable) ? 1 + listsIn(nullable.ofType) : 0;
}
