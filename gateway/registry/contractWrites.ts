import { digest } from '../../platform/crypto.ts';
import { InvalidInput } from '../../platform/errors.ts';
import { indented } from '../../platform/messages.ts';
import { isApi } from '../composition/Composition.ts';
import { idMatchesText } from '../documents/DocumentStore.ts';
import { charactersOf, type ContractInput, LIMITS } from './inputs.ts';
import type { Registry } from './Registry.ts';
import type { Contents, Registration } from './RegistryStore.ts';

const SHOWN_FAULTS = 10;

/** Throws `InvalidInput`, as where a document is not valid on its target: it would protect nothing. */
export async function registerContract(registry: Registry, input: ContractInput, now: number): Promise<Registration> {
  const { consumer, release, target } = input;
  const documents = Object.fromEntries(input.documents.map(({ id, text }) => [id, text]));
  const registration = {
    consumer,
    release,
    target,
    digest: digest(JSON.stringify(documents), 32),
    documentCount: input.documents.length,
    registeredAt: now,
  };
  const { outcome } = await registry.change(async (contents) => {
    const others = contents.contracts.filter(
      (other) => other.consumer !== consumer || other.release !== release || other.target !== target,
    );
    const next = {
      ...contents,
      contracts: [...others, registration],
      documents: { ...contents.documents, [registration.digest]: documents },
    };
    checkRoom(next, consumer);
    if (target === 'shop') checkIds(contents, input);
    const faults = await registry.composer.validate(await schemaOf(registry, contents, target), documents);
    if (faults.length === 0) return { next, outcome: registration };
    const shown = indented(faults.slice(0, SHOWN_FAULTS));
    throw new InvalidInput('documents', `${faults.length} of the documents would fail on ${target}:${shown}`);
  });
  return outcome;
}

export async function removeContracts(registry: Registry, consumer: string, release?: string): Promise<Registration[]> {
  const { outcome } = await registry.change((contents) => {
    const removed = contents.contracts.filter(
      (one) => one.consumer === consumer && (release === undefined || one.release === release),
    );
    const contracts = contents.contracts.filter((one) => !removed.includes(one));
    return { next: removed.length > 0 ? { ...contents, contracts } : undefined, outcome: removed };
  });
  return outcome;
}

async function schemaOf(registry: Registry, contents: Contents, target: string) {
  if (isApi(target)) return (await registry.composition(contents))[target];
  const member = registry.members(contents).find(({ name }) => name === target);
  if (member) return member;
  throw new InvalidInput('target', 'target: must be shop, admin, or the name of a subgraph');
}

function checkRoom({ contracts: all, documents }: Contents, consumer: string): void {
  const holders = [
    { who: 'A consumer', most: LIMITS.consumer, contracts: all.filter((one) => one.consumer === consumer) },
    { who: 'The registry', most: LIMITS.registry, contracts: all },
  ];
  for (const { who, most, contracts } of holders) {
    const digests = new Set(contracts.map((contract) => contract.digest));
    const characters = charactersOf([...digests].flatMap((one) => Object.values(documents[one] ?? {})));
    if (contracts.length <= most.contracts && characters <= most.characters) continue;
    const room = `${most.contracts} contracts of ${most.characters.toLocaleString('en')} characters together`;
    throw new InvalidInput('documents', `${who} may have ${room} at most. Remove releases that no one runs.`);
  }
}

/** Gateways run these by their ids, so one consumer must not change what another's id means, nor claim another's hash. */
function checkIds({ contracts, documents }: Contents, input: ContractInput): void {
  for (const other of contracts.filter(({ consumer, target }) => consumer !== input.consumer && target === 'shop')) {
    const theirs = new Map(Object.entries(documents[other.digest] ?? {}));
    const clash = input.documents.find(({ id, text }) => {
      const known = theirs.get(id) ?? text;
      return known !== text && idMatchesText(id, known);
    });
    if (clash) throw new InvalidInput('documents', `${other.consumer} has another document with the id ${clash.id}.`);
  }
}
