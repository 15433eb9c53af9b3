import { buildSubgraphSchema } from '@apollo/subgraph';
import { type DocumentNode, getOperationAST, type GraphQLSchema, parse, validate } from 'graphql';
import assert from 'node:assert/strict';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { SetupError } from '../../platform/errors.ts';
import { createLogger } from '../../platform/logger.ts';
import { indented } from '../../platform/messages.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { MINUTE } from '../../platform/time.ts';
import { builtComposition, compose, shippedSources } from '../composition/compose.ts';
import { type ApiName, type Composition, keyOf } from '../composition/Composition.ts';
import { createExecutor } from '../execution/createExecutor.ts';
import type { Executor } from '../execution/Executor.ts';
import { labelledOverrides } from '../execution/OverrideLabels.ts';
import { Planner } from '../execution/Planner.ts';
import { RequiredFieldCopies } from '../execution/RequiredFieldCopies.ts';
import { clientSchemaOf, loadSupergraph } from '../supergraph.ts';
import type { Contract } from './Contract.ts';
import { type ContractSubject } from './ContractSubject.ts';
import { mockSubgraph } from './mockSubgraph.ts';

/** One API's real planner and executor, with no guards, over the subgraph under test and mocks of its peers. */
class TestGateway {
  readonly schema: GraphQLSchema;
  private readonly planner: Planner;
  /** Set so that the subject answers every field that it might get under a progressive `@override`. */
  private readonly overrideLabels: Record<string, boolean>;
  private executor?: Promise<Executor>;
  /** Opening an executor is slow, so the checks share one. Each is known by its request id. */
  private readonly subjects = new Map<string, Required<Subgraph>>();

  constructor(
    private readonly supergraphSdl: string,
    private readonly subjectName: string,
    private readonly peers: readonly Subgraph[],
  ) {
    const supergraph = loadSupergraph(supergraphSdl);
    this.schema = clientSchemaOf(supergraph);
    this.planner = new Planner(supergraph, MINUTE, RequiredFieldCopies.ifNeeded(supergraph, supergraphSdl));
    this.overrideLabels = Object.fromEntries(
      labelledOverrides(supergraph).map(({ label, from }) => [label, from !== subjectName]),
    );
  }

  /** An operation that the API does not take counts too: a change to the subject may be what broke it. */
  needsSubject(document: DocumentNode): boolean {
    if (!getOperationAST(document) || validate(this.schema, document).length > 0) return true;
    const labels = Object.keys(this.overrideLabels).filter((label) => this.overrideLabels[label]);
    return fetchesFrom(this.subjectName, this.planner.plan(document, labels));
  }

  /** In the request of that id, what the plan asks of the subject goes to `subject`. */
  executorFor(requestId: string, subject: Required<Subgraph>): Promise<Executor> {
    this.subjects.set(requestId, subject);
    const subjectOf = (id: string) => this.subjects.get(id) ?? assert.fail(`No check has the request id ${id}.`);
    const route: Subgraph = {
      name: this.subjectName,
      execute: (request, caller) => subjectOf(caller.requestId).execute(request, caller),
      subscribe: (request, caller) => subjectOf(caller.requestId).subscribe(request, caller),
    };
    return (this.executor ??= createExecutor({
      supergraphSdl: this.supergraphSdl,
      subgraphs: [route, ...this.peers],
      config: {
        subgraphs: {},
        execution: {
          compile: true,
          planInThread: false,
          planningTimeoutMs: MINUTE,
          overrideLabels: this.overrideLabels,
        },
      },
      logger: createLogger('error'),
    }));
  }
}

/** Looks through every kind of plan node alike. */
function fetchesFrom(subgraph: string, node: unknown): boolean {
  if (typeof node !== 'object' || node === null) return false;
  if ('serviceName' in node) return node.serviceName === subgraph;
  return Object.values(node).some((child) => fetchesFrom(subgraph, child));
}

/** The subgraph under test, composed with mocks of the others. */
export class TestGraph {
  /** The subject's own, with all its parts. */
  readonly schema: GraphQLSchema;
  private readonly name: string;
  private readonly composition: Composition;
  private readonly peers: Subgraph[];
  private readonly gateways: Partial<Record<ApiName, TestGateway>> = {};

  constructor({ name, peers = {}, peerValues }: ContractSubject, sdl: string) {
    const others = [
      ...shippedSources(SUBGRAPH_NAMES).filter((peer) => !Object.hasOwn(peers, peer.name)),
      ...Object.entries(peers).map(([name, sdl]) => ({ name, sdl })),
    ].filter((peer) => peer.name !== name);
    const sources = [...others, { name, sdl }];
    const composed = builtComposition(keyOf(sources)) ?? compose(sources);
    if ('errors' in composed) throw new SetupError(`${name} does not compose:${indented(composed.errors)}`);
    this.name = name;
    this.composition = composed;
    this.schema = buildSubgraphSchema({ typeDefs: parse(sdl) });
    this.peers = others.map((peer) => mockSubgraph(peer, peerValues));
  }

  gateway(api: ApiName): TestGateway {
    return (this.gateways[api] ??= new TestGateway(this.composition[api], this.name, this.peers));
  }

  isReliedOn({ target, text }: Contract): boolean {
    return 'api' in target ? this.gateway(target.api).needsSubject(parse(text)) : target.subgraph === this.name;
  }
}
