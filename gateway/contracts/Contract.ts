import { type DocumentNode, type GraphQLSchema, Kind, parse, print, separateOperations } from 'graphql';
import { existsSync, readdirSync } from 'node:fs';
import { extname } from 'node:path';
import { z } from 'zod';
import { FULL_GRANT } from '../../platform/access/grants.ts';
import { digest } from '../../platform/crypto.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { packagePath } from '../../platform/packageInfo.ts';
import type { Caller, Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { APIS, isApi } from '../composition/Composition.ts';
import { readManifests } from '../documents/DocumentStore.ts';

/** An operation that a consumer relies on. */
export interface Contract {
  /** A frontend, a subgraph, `gateway` or `cli`. */
  consumer: string;
  /** The operation's name. */
  name: string;
  /** The operation and the fragments that it uses. */
  text: string;
  /** One of the composed APIs, or one subgraph with all its parts. */
  target: { api: 'shop' | 'admin' } | { subgraph: string };
}

/** In the registry, and in the names of generated modules, a target is one word. */
export const targetNamed = (name: string): Contract['target'] => (isApi(name) ? { api: name } : { subgraph: name });

export const nameOfTarget = ({ target }: Contract): string => ('api' in target ? target.api : target.subgraph);

/**
 * One contract for each operation in the documents. An operation without a name is named by a hash of its text.
 *
 * @example
 * contractsOf('app', { api: 'shop' }, Object.values(persistedDocuments));
 */
export function contractsOf(
  consumer: string,
  target: Contract['target'],
  documents: Iterable<string | DocumentNode>,
): Contract[] {
  return [...documents].flatMap((document) =>
    Object.entries(separateOperations(parsed(consumer, document))).map(([name, operation]) => {
      const text = print(operation);
      return { consumer, name: name || `unnamed-${digest(text, 8)}`, text, target };
    }),
  );
}

function parsed(consumer: string, document: string | DocumentNode): DocumentNode {
  try {
    return typeof document === 'string' ? parse(document) : document;
  } catch (cause) {
    throw new SetupError(`A document of ${consumer} is not GraphQL. ${messageOf(cause)}`, { cause });
  }
}

/** One way to run an operation. */
export interface ContractExample {
  variables?: Record<string, unknown>;
  /** Overrides the default caller: an anonymous shopper on the shop API, a full operator on the admin API, else a peer. */
  caller?: Partial<Caller>;
  /** For a subscription: causes an event, once it has started. */
  trigger?: () => unknown;
  /** In addition to the subject's `mayBeEmpty`. */
  mayBeEmpty?: readonly string[];
}

/** By type and field. A function is given the field's arguments. */
export type PeerValues = Record<string, Record<string, unknown>>;

/** A subgraph under test, and what it takes to reach its data. */
export interface ContractSubject {
  /** As it is published. */
  name: string;
  /** What `buildSubgraphSchema` gave, or a running server in any language, or anything that runs its operations. */
  subgraph: GraphQLSchema | { url: string; key: string } | Omit<Subgraph, 'name'>;
  /** What you publish. Unless given, the subgraph is asked for it. */
  sdl?: string;
  /** Makes the context for the resolvers of a `GraphQLSchema`. */
  context?: (caller: Caller) => unknown;
  /** The SDL of other teams' subgraphs, by name. Storeweave's own are known. */
  peers?: Record<string, string>;
  /** What the peers answer, such as `{ Product: { id: 'shop:1' } }`. The rest is made up from their SDL. */
  peerValues?: PeerValues;
  /** The path of each frontend's persisted-documents.json, by its name. */
  manifests?: Record<string, string>;
  /** Beside those of the manifests and those that ship with Storeweave. */
  contracts?: readonly Contract[];
  /** For every operation that has a variable of the name. */
  variables?: Record<string, unknown>;
  /** By `Operation` or `consumer.Operation`. A function runs just before its check, and may set data up. */
  examples?: Record<string, ContractExample | (() => ContractExample | Promise<ContractExample>)>;
  /** Fields that may give no data, such as `Product.reviews`. */
  mayBeEmpty?: readonly string[];
}

export interface ContractCheck {
  name: string;
  /** Rejects with an `AssertionError` that says what is wrong. */
  run: () => Promise<void>;
}

export const PEER: Caller = { role: 'peer', requestId: 'contract', client: 'contract' };

/** Who sends an operation of this kind. */
export function callerOf({ target }: Contract): Caller {
  if ('subgraph' in target) return PEER;
  return target.api === 'shop' ? { ...PEER, role: 'shopper' } : { ...PEER, role: 'operator', grant: FULL_GRANT };
}

/** The repository, or dist/. */
const CODE = new URL('../../', import.meta.url);
const EXTENSION = extname(import.meta.url);

const documentNode = z.object({ kind: z.literal(Kind.DOCUMENT) });
const isDocument = (value: unknown): value is DocumentNode => documentNode.safeParse(value).success;

/** The storefront's persisted documents, and every operation that one part of Storeweave sends to another. */
export async function shippedContracts(): Promise<Contract[]> {
  const manifest = readManifests([packagePath('storefront', 'generated', 'persisted-documents.json')]);
  const subgraphs = readdirSync(new URL('subgraphs', CODE));
  const sent = await Promise.all([
    sentBy('cli', 'cli'),
    sentBy('gateway', 'gateway'),
    ...subgraphs.map((name) => sentBy(name, `subgraphs/${name}`)),
  ]);
  return [...contractsOf('storefront', { api: 'shop' }, manifest.values()), ...sent.flat()];
}

/** Read from the modules that codegen writes, which hold the very documents that the consumer sends. */
async function sentBy(consumer: string, folder: string): Promise<Contract[]> {
  const contracts = [];
  for (const name of [...APIS, ...readdirSync(packagePath('schema'))]) {
    const module = new URL(`${folder}/generated/${name}${EXTENSION}`, CODE);
    if (!existsSync(module)) continue;
    const exported = z.record(z.string(), z.unknown()).parse({ ...(await import(module.href)) });
    contracts.push(...contractsOf(consumer, targetNamed(name), Object.values(exported).filter(isDocument)));
  }
  return contracts;
}
