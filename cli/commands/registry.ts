import { print as printSdl } from 'graphql';
import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import { readFileSync } from 'node:fs';
import { readManifests } from '../../gateway/documents/DocumentStore.ts';
import { messageOf, SetupError } from '../../platform/errors.ts';
import { askPeer } from '../../platform/subgraph/askPeer.ts';
import { readSdl } from '../../platform/subgraph/sdl.ts';
import type { Subgraph } from '../../platform/subgraph/Subgraph.ts';
import { AdminClient } from '../deployment/AdminClient.ts';
import { DataFolder, FolderInUse, secretOf } from '../deployment/DataFolder.ts';
import {
  ApiSdlDocument,
  type ChangeOutcomeFragment,
  CheckSubgraphDocument,
  ContractsDocument,
  FieldUsageDocument,
  type FindingsFragment,
  PublishSubgraphDocument,
  RegisterContractDocument,
  RemoveContractsDocument,
  RemoveSubgraphDocument,
  RollBackSubgraphDocument,
  SubgraphHistoryDocument,
  SubgraphKeyDocument,
  SubgraphSdlDocument,
  SubgraphsDocument,
  SupergraphSdlDocument,
} from '../generated/registry.ts';
import type { Settings } from '../settings.ts';
import { count, printable, say, sayJson, sayRows } from '../terminal.ts';

/** Which registry a command means: a gateway's, else that in Redis or the data folder, or else an empty one. */
export interface RegistryTarget {
  settings: Settings;
  gateway?: string;
  /** Without a gateway, only what ships with the package counts. */
  shipped?: boolean;
}

export async function askRegistry<Result, Variables extends Record<string, unknown>>(
  { settings, gateway, shipped = false }: RegistryTarget,
  document: TypedDocumentNode<Result, Variables>,
  variables: NoInfer<Variables>,
): Promise<Result> {
  const ask = (registry: Subgraph) => askPeer(registry, document, variables);
  if (gateway !== undefined) return ask(AdminClient.ofGateway(settings, gateway).as('registry'));
  const folder = new DataFolder(settings.dataFolder);
  try {
    if (!shipped && !settings.redisUrl) folder.own();
  } catch (error) {
    if (!(error instanceof FolderInUse)) throw error;
    return ask(AdminClient.ofOwner(settings, error).as('registry'));
  }
  try {
    const { withLocalRegistry } = await import('../deployment/withLocalRegistry.ts');
    return await withLocalRegistry(settings, { shipped, secret: () => secretOf(settings, folder) }, ask);
  } finally {
    folder.release();
  }
}

/** UTF-8, or the UTF-16 that Windows PowerShell's `>` writes. */
function readSchemaFile(file: string): string {
  try {
    const bytes = readFileSync(file);
    const encoding = { fffe: 'utf-16le', feff: 'utf-16be' }[bytes.toString('hex', 0, 2)] ?? 'utf-8';
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch (cause) {
    throw new SetupError(`The schema in ${file} cannot be read: ${messageOf(cause)}`, { cause });
  }
}

const HEADINGS = { BREAKING: 'Breaking changes', DANGEROUS: 'Dangerous changes', SAFE: 'Safe changes' };

/** A check as lines for a person to read. */
function describeCheck({ compositionErrors, changes }: FindingsFragment): string[] {
  const section = (heading: string, lines: string[]) =>
    lines.length === 0 ? [] : [`${heading}:`, ...lines.map((line) => `  ${printable(line)}`)];
  const errors = compositionErrors.flatMap((error) => error.split('\n').map((line, i) => (i ? `  ${line}` : line)));
  return [
    ...section('Composition errors', errors),
    ...Object.entries(HEADINGS).flatMap(([criticality, heading]) =>
      section(heading, changes.filter((change) => change.criticality === criticality).flatMap(describeChange)),
    ),
  ];
}

function describeChange({
  criticality,
  path,
  message,
  schemas,
  operations,
  clients,
}: FindingsFragment['changes'][number]): string[] {
  const hits = [
    ...operations.map(({ consumer, name, peer }) => `  hits ${name} of ${peer ? 'the peer ' : ''}${consumer}`),
    ...clients.map(
      ({ name, requests, lastUsedAt }) =>
        `  hits the client ${name}: ${count(requests, 'request')}, the last at ${lastUsedAt}`,
    ),
  ];
  const none = criticality === 'BREAKING' && hits.length === 0 ? ['  hits no known contract or client'] : [];
  return [`${path ? `${path}: ` : ''}${message} (${schemas.join(', ')})`, ...hits, ...none];
}

interface Named {
  name: string;
  json?: boolean;
  force?: boolean;
  ignoreUsage?: boolean;
}

export async function print(
  registry: RegistryTarget,
  options: { name?: string; admin?: boolean; supergraph?: boolean; shopPart?: string },
) {
  const { name, admin, supergraph, shopPart } = options;
  if (shopPart !== undefined) {
    say(printSdl(readSdl(shopPart, 'shopper')));
    return;
  }
  if (name === undefined) {
    const document = supergraph ? SupergraphSdlDocument : ApiSdlDocument;
    say((await askRegistry(registry, document, { api: admin ? 'ADMIN' : 'SHOP' })).sdl.trimEnd());
    return;
  }
  const { subgraph } = await askRegistry(registry, SubgraphSdlDocument, { name });
  if (subgraph) say(subgraph.sdl.trimEnd());
  else throw new SetupError(`There is no subgraph ${name}. \`storeweave schema list\` shows those that there are.`);
}

export async function check(registry: RegistryTarget, options: Named & { schema: string; contractsOnly?: boolean }) {
  const { name, schema, json, contractsOnly, ignoreUsage } = options;
  const { checkSubgraph: found } = await askRegistry(registry, CheckSubgraphDocument, {
    name,
    sdl: readSchemaFile(schema),
  });
  const breaks = found.changes.filter(({ criticality, operations, clients }) =>
    contractsOnly ? operations.length > 0 || (!ignoreUsage && clients.length > 0) : criticality === 'BREAKING',
  );
  const ok = found.compositionErrors.length === 0 && breaks.length === 0;
  if (json) sayJson({ ok, ...found });
  else {
    describeCheck(found).forEach(say);
    if (found.compositionErrors.length > 0) say(`${name} does not compose.`);
    else if (ok) say(`${name} composes, and breaks ${contractsOnly ? 'no contract' : 'nothing'}.`);
    else say(`${name} has ${count(breaks.length, 'breaking change')}.`);
    if (registry.gateway === undefined && found.changes.some(({ criticality }) => criticality === 'BREAKING'))
      say('Add --gateway URL to check against the registered contracts and the traffic there.');
  }
  if (!ok) process.exitCode = 1;
}

export async function publish(
  registry: RegistryTarget,
  options: Named & { url?: string; schema?: string; note?: string },
) {
  const { name, url, schema, note, force, ignoreUsage } = options;
  const input = { name, url, note, force, ignoreUsage, sdl: schema === undefined ? undefined : readSchemaFile(schema) };
  report((await askRegistry(registry, PublishSubgraphDocument, { input })).outcome, options, 'Published');
}

export async function rollback(registry: RegistryTarget, options: Named & { to?: number }) {
  const { name, to: version, force } = options;
  report(
    (await askRegistry(registry, RollBackSubgraphDocument, { name, version, force })).outcome,
    options,
    'Rolled back',
  );
}

export async function remove(registry: RegistryTarget, options: Named) {
  const { name, force, ignoreUsage } = options;
  report(
    (await askRegistry(registry, RemoveSubgraphDocument, { name, force, ignoreUsage })).outcome,
    options,
    'Removed',
  );
}

export async function list(registry: RegistryTarget, { json }: { json?: boolean }) {
  const { subgraphs } = await askRegistry(registry, SubgraphsDocument, {});
  if (json) sayJson(subgraphs);
  else sayRows(['name', 'origin', 'version', 'publishedAt', 'url'], subgraphs);
}

export async function history(registry: RegistryTarget, { name, json }: Named) {
  const { subgraphHistory } = await askRegistry(registry, SubgraphHistoryDocument, { name });
  if (json) sayJson(subgraphHistory);
  else if (subgraphHistory.length === 0) say(`${name} has never been published.`);
  else sayRows(['version', 'action', 'restores', 'createdAt', 'keyId', 'url', 'note'], subgraphHistory);
}

export async function usage(registry: RegistryTarget, options: { field?: string; client?: string; json?: boolean }) {
  const { field: coordinate, client, json } = options;
  const { settings, gateway } = registry;
  const { fieldUsage } = await (gateway === undefined
    ? askRegistry(registry, FieldUsageDocument, { coordinate, client })
    : AdminClient.ofGateway(settings, gateway).usage({ coordinate, client }));
  if (json) sayJson(fieldUsage);
  else if (fieldUsage.length === 0) say('No use was counted in the last 30 days.');
  else sayRows(['coordinate', 'api', 'client', 'requests', 'lastUsedAt'], fieldUsage);
}

export async function key(registry: RegistryTarget, { name }: Named) {
  say((await askRegistry(registry, SubgraphKeyDocument, { name })).subgraphKey);
}

function report(outcome: ChangeOutcomeFragment, { json }: Named, done: string): void {
  if (outcome.__typename === 'InvalidInputError') throw new SetupError(outcome.message);
  const { __typename, check: found, ...facts } = outcome;
  if (json) sayJson({ ok: __typename === 'SubgraphChanged', ...facts, ...found });
  else describeCheck(found).forEach(say);
  if (outcome.__typename === 'SchemaRefusedError') throw new SetupError(`Refused. ${printable(outcome.message)}`);
  if (json) return;
  const { name, version, changed, pendingInstances } = outcome;
  say(changed ? `${done} ${name}, as version ${version}.` : `${name} is unchanged, at version ${version}.`);
  if (pendingInstances > 0)
    say(`${count(pendingInstances, 'instance')} had not taken it yet. Keep the old address alive until they have.`);
}

interface ContractOptions {
  name: string;
  release?: string;
}

export async function registerContract(
  registry: RegistryTarget,
  options: ContractOptions & { documents: string[]; target?: string },
) {
  const { name: consumer, release, target } = options;
  const documents = [...readManifests(options.documents)].map(([id, text]) => ({ id, text }));
  const input = { consumer, release, target, documents };
  const { registerContract: result } = await askRegistry(registry, RegisterContractDocument, { input });
  if (result.__typename !== 'RegisteredContract') throw new SetupError(result.message);
  say(`Registered ${count(result.documentCount, 'document')} of ${consumer}, as release ${printable(result.release)}.`);
}

export async function listContracts(registry: RegistryTarget, { json }: { json?: boolean }) {
  const { contracts } = await askRegistry(registry, ContractsDocument, {});
  if (json) sayJson(contracts);
  else if (contracts.length === 0)
    say('No contracts are registered. Those that ship with Storeweave hold all the same.');
  else sayRows(['consumer', 'release', 'target', 'documentCount', 'registeredAt'], contracts);
}

export async function removeContracts(registry: RegistryTarget, { name: consumer, release }: ContractOptions) {
  const { removeContracts: removed } = await askRegistry(registry, RemoveContractsDocument, { consumer, release });
  say(`Removed ${count(removed.length, 'contract')} of ${consumer}.`);
}
