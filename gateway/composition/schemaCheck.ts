import { diff } from '@graphql-inspector/core';
import { type GraphQLSchema, OverlappingFieldsCanBeMergedRule, parse, specifiedRules, validate } from 'graphql';
import { SetupError } from '../../platform/errors.ts';
import { type Contract, nameOfTarget } from '../contracts/Contract.ts';
import { AccessAnalyser } from '../guards/authorization.ts';
import { Prices } from '../guards/cost.ts';
import { Annotations } from '../supergraph.ts';
import { coordinatesOf, SchemaUsage } from '../usage/SchemaUsage.ts';
import { type ClientUsage, sumOf, type Use } from '../usage/UsageStore.ts';
import { apiSchemaOf, type Composed, subgraphSchemaOf } from './compose.ts';
import { APIS, type Composition } from './Composition.ts';

const CRITICALITY = { BREAKING: 'BREAKING', DANGEROUS: 'DANGEROUS', NON_BREAKING: 'SAFE' } as const;

interface Difference {
  criticality: 'BREAKING' | 'DANGEROUS' | 'SAFE';
  /** GraphQL Inspector's name for it, such as FIELD_REMOVED. */
  type: string;
  path?: string;
  message: string;
}

/** A new type or field is one difference, and not one for each thing in it. */
export async function compareSchemas(before: GraphQLSchema, after: GraphQLSchema): Promise<Difference[]> {
  const all = (await diff(before, after)).map(({ criticality, type, path, message }) => ({
    criticality: CRITICALITY[criticality.level],
    type: String(type),
    path,
    message,
  }));
  const added = new Set(all.filter(isAddition).map(({ path }) => path));
  return all.filter((difference) => {
    const steps = difference.path?.split('.') ?? [];
    const within = steps.map((_, index) => steps.slice(0, index + 1).join('.'));
    if (isAddition(difference)) within.pop();
    return !difference.type.startsWith('DIRECTIVE_USAGE') && !within.some((path) => added.has(path));
  });
}

const isAddition = ({ type }: Difference) => /^(TYPE|FIELD|FIELD_ARGUMENT|INPUT_FIELD|ENUM_VALUE)_ADDED$/.test(type);

interface Change extends Difference {
  /** shop, admin, or the subgraph's name. */
  schemas: string[];
  operations: { consumer: string; name: string; peer: boolean }[];
  clients: ({ name: string } & Use)[];
}

export interface Check {
  compositionErrors: string[];
  changes: Change[];
}

/** A change to one subgraph, which has no SDL before it is added or after it is removed. */
export interface Proposal {
  name: string;
  before: { sdl?: string; composition: Composition };
  after: { sdl?: string; composed: Composed };
  contracts: readonly Contract[];
  usage?: readonly ClientUsage[];
}

const ORDER = ['BREAKING', 'DANGEROUS', 'SAFE'];

/** The rule left out takes quadratic time, with which one consumer's documents could hold up every publish. */
const QUICK_RULES = specifiedRules.filter((rule) => rule !== OverlappingFieldsCanBeMergedRule);

/** What a proposal changes, and which operations and clients each break hits. An operation that was already invalid is ignored. */
export async function checkProposal(proposal: Proposal): Promise<Check> {
  const { name, before, contracts, usage = [] } = proposal;
  const { sdl, composed } = proposal.after;
  const compositionErrors = 'errors' in composed ? composed.errors : loadErrors(composed);
  const next = compositionErrors.length === 0 && !('errors' in composed) ? composed : undefined;
  const changes = new Changes();
  const dependents = (target: string, schema: GraphQLSchema) =>
    contracts
      .filter((contract) => nameOfTarget(contract) === target)
      .flatMap((contract) => dependentOf(contract, schema));

  const own = before.sdl === undefined ? undefined : subgraphSchemaOf({ name, sdl: before.sdl });
  const ownAfter = sdl === undefined ? undefined : subgraphSchemaOf({ name, sdl });
  const ownDifferences = own && ownAfter ? await compareSchemas(own, ownAfter) : [];

  for (const api of APIS) {
    if (next?.[api] === before.composition[api]) continue;
    const schema = apiSchemaOf(before.composition[api]);
    const clients = usage.filter((one) => one.api === api);
    if (next) {
      const schemaAfter = apiSchemaOf(next[api]);
      const differences = await compareSchemas(schema, schemaAfter);
      changes.addAll(api, differences, dependents(api, schema), schemaAfter);
      changes.addClients(differences, clients, schema, schemaAfter);
    } else {
      // There is no new API to compare with, and the owner still wants to know whom the change would hit.
      changes.addHits(api, ownDifferences, dependents(api, schema));
      changes.addClients(ownDifferences, clients, schema);
    }
  }
  if (own && sdl === undefined) {
    const removal = { criticality: 'BREAKING', type: 'SUBGRAPH_REMOVED', message: `${name} was removed` } as const;
    for (const { contract } of dependents(name, own)) changes.add(name, removal, contract);
  } else if (own) changes.addHits(name, ownDifferences, dependents(name, own), ownAfter);
  return { compositionErrors, changes: changes.sorted() };
}

const isBreak = ({ criticality }: Difference) => criticality === 'BREAKING';

const latestOf = (uses: ClientUsage['uses']) =>
  [...uses.values()].reduce((latest, use) => (use.lastUsedAt > latest.lastUsedAt ? use : latest));

/** A supergraph that composes may still use a feature that the gateway refuses to load. */
function loadErrors(composition: Composition): string[] {
  try {
    for (const api of APIS) apiSchemaOf(composition[api]);
    const annotations = new Annotations(composition.admin);
    for (const Guard of [Prices, AccessAnalyser]) new Guard(annotations);
    return [];
  } catch (error) {
    if (error instanceof SetupError) return [error.message];
    throw error;
  }
}

function dependentOf(contract: Contract, schema: GraphQLSchema) {
  const document = parse(contract.text);
  if (validate(schema, document, QUICK_RULES).length > 0) return [];
  return [{ contract, document, usage: new SchemaUsage(schema, coordinatesOf(schema, document)) }];
}
type Dependent = ReturnType<typeof dependentOf>[number];

/** Each difference once, in however many schemas it shows. */
class Changes {
  private readonly byMessage = new Map<string, Change>();

  addAll(schema: string, differences: Difference[], dependents: Dependent[], after: GraphQLSchema): void {
    for (const difference of differences) this.add(schema, difference);
    this.addHits(schema, differences, dependents, after);
  }

  addHits(schema: string, differences: Difference[], dependents: Dependent[], after?: GraphQLSchema): void {
    const breaks = differences.filter(isBreak);
    const retyped = differences.filter(({ type }) => type === 'FIELD_TYPE_CHANGED');
    for (const { contract, document, usage } of dependents) {
      // Even a safe change of type can stop two selections from merging.
      const rules = retyped.some((difference) => usage.isHitBy(difference, true)) ? specifiedRules : QUICK_RULES;
      const [fault] = after ? validate(after, document, rules) : [];
      const hits = breaks.filter((difference) => usage.isHitBy(difference, !fault));
      if (fault && hits.length === 0)
        hits.push({ criticality: 'BREAKING', type: 'OPERATION_INVALID', message: fault.message });
      for (const hit of hits) this.add(schema, hit, contract);
    }
  }

  addClients(differences: Difference[], clients: ClientUsage[], before: GraphQLSchema, after?: GraphQLSchema): void {
    for (const { api, client: name, uses } of clients) {
      const usage = new SchemaUsage(before, uses);
      for (const difference of differences.filter(isBreak)) {
        if (!usage.isHitBy(difference, !after || usage.staysValid(difference, after))) continue;
        // A new argument has not been used, but its field has.
        const { path = '' } = difference;
        const use = uses.get(path) ?? uses.get(path.replace(/\.\w+$/, '')) ?? latestOf(uses);
        const hit = this.add(api, difference).clients;
        const known = hit.find((other) => other.name === name);
        if (known) Object.assign(known, sumOf(known, use));
        else hit.push({ name, ...use });
      }
    }
  }

  add(schema: string, difference: Difference, contract?: Contract): Change {
    const change = this.byMessage.get(difference.message) ?? {
      ...difference,
      schemas: [],
      operations: [],
      clients: [],
    };
    this.byMessage.set(difference.message, change);
    if (!change.schemas.includes(schema)) change.schemas.push(schema);
    if (!contract) return change;
    const { consumer, name, target } = contract;
    if (!change.operations.some((known) => known.consumer === consumer && known.name === name))
      change.operations.push({ consumer, name, peer: 'subgraph' in target });
    return change;
  }

  sorted(): Change[] {
    for (const { clients } of this.byMessage.values()) clients.sort((a, b) => b.requests - a.requests);
    return [...this.byMessage.values()].sort((a, b) => ORDER.indexOf(a.criticality) - ORDER.indexOf(b.criticality));
  }
}
