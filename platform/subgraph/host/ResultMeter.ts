import {
  defaultFieldResolver,
  type ExecutionResult,
  getNamedType,
  getNullableType,
  type GraphQLField,
  type GraphQLNamedType,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  isCompositeType,
  isInterfaceType,
  isListType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from 'graphql';
import { batches } from '../../async/batches.ts';
import { WORK_SLICE } from '../../async/scheduling.ts';
import { CodedError } from '../../errors.ts';
import { isList, isThenable, sizeOfKey } from '../../json.ts';
import type { WorkBudget } from '../WorkBudget.ts';

/** It also holds for operators and peers, whose work has no limit. */
const MAX_RESULT_FIELDS = 1_000_000;
/** In units of work: a property that is read, a field that has a resolver or fields of its own, and an item of a list. */
const WORK = { property: 2, resolver: 4, item: 8 };
/** A list that waits for its turn turns all its ancestors into promises, which are long-lived and slow to collect. */
const WORK_PER_WAIT = 30;
/** A field whose `@cost` is higher charges for what it really does, which a cache may make much less. */
const MAX_FIXED_WORK = 100;
const SHORT_LIST = 50;

type Field = GraphQLField<unknown, unknown>;

/** Of one object, without the items of its lists. */
interface Size {
  fields: number;
  work: number;
}

/**
 * Charges one execution's result to its request's budget. A short query can ask for lists within lists, as in
 * variants { product { variants } }, so each list pays for its items before they are resolved, and a long request's are
 * resolved in slices.
 */
export class ResultMeter {
  private fields = 0;
  private readonly sizes = new Map<SelectionSetNode, Size>();
  /** Of each field's last list. */
  private readonly lengths = new Map<string, number>();
  private abandon?: (reason: CodedError) => void;
  private reason?: CodedError;

  constructor(private readonly budget: WorkBudget) {}

  /** Makes a schema's lists of objects pay. */
  static install(schema: GraphQLSchema, meterOf: (context: unknown) => ResultMeter): void {
    const types = Object.values(schema.getTypeMap()).filter(({ name }) => !name.startsWith('__'));
    for (const field of types.filter(isObjectType).flatMap((type) => Object.values(type.getFields()))) {
      if (!isListOfObjects(field)) continue;
      const resolve = field.resolve ?? defaultFieldResolver;
      field.resolve = (source, args, context, info) => {
        return meterOf(context).resolveList(() => resolve(source, args, context, info), info);
      };
    }
  }

  /** Gives the execution's result, or why it was stopped. */
  watch<Result extends ExecutionResult | undefined>(
    execute: () => Result | PromiseLike<Result>,
  ): Promise<Result | CodedError> {
    return new Promise((resolve, reject) => {
      this.abandon = resolve;
      if (this.isStopped()) return;
      // One error that names the cause stands for those of all the fields that it stopped.
      Promise.resolve(execute()).then((result) => resolve((result?.errors && this.budget.failure) ?? result), reject);
    });
  }

  private resolveList(resolve: () => unknown, info: GraphQLResolveInfo): unknown {
    const run = () => {
      if (this.isStopped()) return never();
      const result = resolve();
      return isThenable(result) ? result.then((list) => this.charge(list, info)) : this.charge(result, info);
    };
    // A list is built before it can be charged. Where this field's last one was long, this one may be too.
    const expected = this.budget.isLong ? (this.lengths.get(info.fieldName) ?? 0) : 0;
    return expected > SHORT_LIST ? this.budget.turn(expected * WORK.property).then(run) : run();
  }

  private charge(list: unknown, info: GraphQLResolveInfo): unknown {
    if (!isList(list) || list.length === 0) return list;
    this.lengths.set(info.fieldName, list.length);
    let work = WORK.item;
    for (const { selectionSet } of info.fieldNodes) {
      const size = this.sizeOf(selectionSet, getNamedType(info.returnType), info);
      this.fields += list.length * size.fields;
      work += size.work;
    }
    this.budget.record(list.length * work);
    if (this.budget.isLong || this.isStopped()) {
      this.budget.record(WORK_PER_WAIT);
      // An item that fails while it waits, or after the execution is abandoned, must not be an unhandled rejection.
      for (const item of list) if (isThenable(item)) item.then(undefined, () => undefined);
      return this.isStopped() ? never() : this.inSlices(list, work);
    }
    return list;
  }

  private inSlices(list: unknown[], workPerItem: number): unknown {
    const whenDue = (units: number) => this.budget.turn(units).then(() => (this.isStopped() ? never() : undefined));
    const perSlice = Math.ceil(WORK_SLICE / workPerItem);
    if (list.length <= perSlice) return whenDue(list.length * workPerItem).then(() => list);
    // To make a promise for each item is work too.
    return whenDue(list.length * WORK.property).then(() =>
      [...batches(list, perSlice)].flatMap((slice) => {
        const due = whenDue(slice.length * workPerItem);
        return slice.map((item) => due.then(() => item));
      }),
    );
  }

  private isStopped(): boolean {
    this.reason ??= this.fields > MAX_RESULT_FIELDS ? tooLarge() : this.budget.failure;
    if (this.reason) this.abandon?.(this.reason);
    return this.reason !== undefined;
  }

  private sizeOf(set: SelectionSetNode | undefined, type: GraphQLNamedType, info: GraphQLResolveInfo): Size {
    const known = set && this.sizes.get(set);
    if (known) return known;
    const size = { fields: 0, work: 0 };
    const add = ({ fields, work }: Size) => {
      size.fields += fields;
      size.work += work;
    };
    for (const selection of set?.selections ?? []) {
      if (selection.kind === Kind.FIELD) {
        const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[selection.name.value] : undefined;
        const fields = sizeOfKey((selection.alias ?? selection.name).value);
        add({ fields, work: fields * workOf(field) });
        if (field && !isListOfObjects(field)) add(this.sizeOf(selection.selectionSet, getNamedType(field.type), info));
      } else {
        const fragment = selection.kind === Kind.FRAGMENT_SPREAD ? info.fragments[selection.name.value] : selection;
        const condition = fragment?.typeCondition && info.schema.getType(fragment.typeCondition.name.value);
        add(this.sizeOf(fragment?.selectionSet, condition ?? type, info));
      }
    }
    if (set) this.sizes.set(set, size);
    return size;
  }
}

/** An abandoned execution waits for this and is collected, which is far cheaper than an error for each of its fields. */
const never = () => new Promise<never>(() => undefined);

const tooLarge = () =>
  new CodedError('RESULT_TOO_LARGE', `A result holds ${MAX_RESULT_FIELDS} fields at most. Ask for a smaller page.`);

const isListOfObjects = ({ type }: Field) => isListType(getNullableType(type)) && isCompositeType(getNamedType(type));

function workOf(field: Field | undefined): number {
  if (!field) return WORK.property;
  const weight = field.astNode?.directives?.find(({ name }) => name.value === 'cost')?.arguments?.[0]?.value;
  const declared = weight?.kind === Kind.INT ? Math.min(Number(weight.value), MAX_FIXED_WORK) : 0;
  return Math.max(
    declared,
    (field.resolve ?? isCompositeType(getNamedType(field.type))) ? WORK.resolver : WORK.property,
  );
}
