import { GraphQLError, Kind, parse, validate } from 'graphql';
import { parentPort } from 'node:worker_threads';
import { type Contract, contractsOf } from '../contracts/Contract.ts';
import { apiSchemaOf, compose, printApi, subgraphSchemaOf } from './compose.ts';
import type { Source } from './Composition.ts';
import { type SupergraphChange, ownershipViolation } from './ownership.ts';
import { checkProposal, type Proposal } from './schemaCheck.ts';

/** The documents that one consumer has registered. */
export interface Manifest {
  consumer: string;
  target: Contract['target'];
  texts: string[];
}

export type Task =
  | { kind: 'compose'; sources: readonly Source[] }
  | { kind: 'check'; proposal: Proposal; manifests: Manifest[] }
  | { kind: 'ownership'; change: SupergraphChange }
  | { kind: 'print'; supergraph: string }
  | { kind: 'validate'; schema: string | Source; documents: Record<string, string> };

function run(task: Task): unknown {
  switch (task.kind) {
    case 'compose':
      return compose(task.sources);
    case 'check': {
      const registered = task.manifests.flatMap(({ consumer, target, texts }) => contractsOf(consumer, target, texts));
      return checkProposal({ ...task.proposal, contracts: [...task.proposal.contracts, ...registered] });
    }
    case 'ownership':
      return ownershipViolation(task.change);
    case 'print':
      return printApi(task.supergraph);
    case 'validate':
      return validationErrors(task.schema, task.documents);
  }
}

function validationErrors(target: string | Source, documents: Record<string, string>): string[] {
  const schema = typeof target === 'string' ? apiSchemaOf(target) : subgraphSchemaOf(target);
  if (!schema) return ['The SDL of the target cannot be read.'];
  return Object.entries(documents).flatMap(([id, text]) => {
    try {
      const document = parse(text);
      const name = document.definitions.find((node) => node.kind === Kind.OPERATION_DEFINITION)?.name?.value;
      const [fault] = validate(schema, document);
      return fault ? `${name ?? id}: ${fault.message}` : [];
    } catch (error) {
      if (error instanceof GraphQLError || error instanceof RangeError) return `${id}: ${error.message}`;
      throw error;
    }
  });
}

// A task that throws ends the thread, and `Composer` hears of it.
parentPort?.on('message', (task: Task) => {
  void Promise.resolve(run(task)).then((result) => parentPort?.postMessage(result));
});
