import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  NoFragmentCyclesRule,
  NoSchemaIntrospectionCustomRule,
  NoUnusedFragmentsRule,
  type OperationDefinitionNode,
  OperationTypeNode,
  specifiedRules,
  UniqueFragmentNamesRule,
  validate,
  type ValidationRule,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import type { Limits } from '../../platform/config/gatewayConfig.ts';
import { approximate } from '../../platform/exactNumbers.ts';
import { type AccessRequirement, AccessAnalyser } from '../guards/authorization.ts';
import { compileCost, Prices } from '../guards/cost.ts';
import { Rejection } from '../guards/Rejection.ts';
import { checkSize, parseWithin } from '../guards/sizeLimits.ts';
import type { Annotations } from '../supergraph.ts';
import { bytesOf, fragmentsOf, type Variables, withDefaults, withoutDefer } from './ast.ts';

const CACHE = { documents: 2000, bytes: 32 * 2 ** 20 };
const MAX_ERRORS = 10;

/** With these met, measuring the operations has reached all of a document. */
const FRAGMENT_RULES = [UniqueFragmentNamesRule, NoFragmentCyclesRule, NoUnusedFragmentsRule];

/** All that can be known of an operation from its text. */
export interface Analysis {
  text: string;
  document: DocumentNode;
  name?: string;
  type: OperationTypeNode;
  /** Whether it is a query whose document uses `@defer`. */
  defers: boolean;
  withDefaults: (given: Variables) => Variables;
  cost: (variables: Variables) => number;
  requirements: readonly AccessRequirement[];
}

interface Entry {
  text: string;
  document: DocumentNode;
  operations: Map<string | undefined, Analysis>;
}

/** Parses, validates and analyses each text once. */
export class Documents {
  readonly counts = { hits: 0, misses: 0 };
  private readonly cache = new LRUCache<string, Entry>({
    max: CACHE.documents,
    maxSize: CACHE.bytes,
    sizeCalculation: ({ document }) => bytesOf(document),
  });
  private readonly rules: readonly ValidationRule[];
  private readonly prices: Prices;
  private readonly access: AccessAnalyser;

  constructor(
    private readonly schema: GraphQLSchema,
    annotations: Annotations,
    private readonly limits: Limits,
    introspection: boolean,
  ) {
    this.prices = new Prices(annotations);
    this.access = new AccessAnalyser(annotations);
    this.rules = introspection ? specifiedRules : [...specifiedRules, NoSchemaIntrospectionCustomRule];
  }

  /** Throws `Rejection`. */
  analyse(text: string, operationName: string | undefined): Analysis {
    let entry = this.cache.get(text);
    this.counts[entry ? 'hits' : 'misses']++;
    if (!entry) this.cache.set(text, (entry = { text, document: this.read(text), operations: new Map() }));
    let analysis = entry.operations.get(operationName);
    if (!analysis) entry.operations.set(operationName, (analysis = this.analyseOne(entry, operationName)));
    return analysis;
  }

  private read(text: string): DocumentNode {
    const document = parseWithin(text, this.limits);
    checkSize(document, this.limits);
    this.validate(document, FRAGMENT_RULES);
    this.validate(document, this.rules);
    return document;
  }

  private validate(document: DocumentNode, rules: readonly ValidationRule[]): void {
    let errors: readonly GraphQLError[];
    try {
      errors = validate(this.schema, document, rules, { maxErrors: MAX_ERRORS });
    } catch (error) {
      // One rule throws in place of reporting, for a @skip or @include with a variable at a subscription's root.
      if (!(error instanceof GraphQLError)) throw error;
      errors = [error];
    }
    if (errors.length > 0) throw new Rejection('GRAPHQL_VALIDATION_FAILED', errors);
  }

  private analyseOne({ text, document }: Entry, operationName: string | undefined): Analysis {
    const operation = pick(document, operationName);
    if (!this.schema.getRootType(operation.operation))
      throw new Rejection('GRAPHQL_VALIDATION_FAILED', `This API has no ${operation.operation}s.`);
    const fragments = fragmentsOf(document);
    const addDefaults = withDefaults(operation);
    return {
      text,
      document,
      name: operation.name?.value,
      type: operation.operation,
      defers:
        operation.operation === OperationTypeNode.QUERY &&
        text.includes('defer') &&
        withoutDefer(document) !== document,
      // A subgraph may round 1000.00000000000000001 to a page size, so the guards must read it as one too.
      withDefaults: (given) => addDefaults(approximate(given)),
      cost: compileCost(operation, fragments, this.prices, this.limits.assumedListSize),
      requirements: this.access.of(operation, fragments),
    };
  }
}

function pick({ definitions }: DocumentNode, name: string | undefined): OperationDefinitionNode {
  const operations = definitions.filter((definition) => definition.kind === Kind.OPERATION_DEFINITION);
  const [operation, another] = operations.filter((one) => name === undefined || one.name?.value === name);
  if (operation && !another) return operation;
  const message = another
    ? 'The document has several operations, so operationName must name one.'
    : 'The document has no operation of that name.';
  throw new Rejection('OPERATION_RESOLUTION_FAILURE', message);
}
