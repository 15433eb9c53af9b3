import { setTimeout as sleep } from 'node:timers/promises';
import { SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { CodedError, isOutage } from '../../platform/errors.ts';
import { withLock } from '../../platform/state/withLock.ts';
import { MINUTE, SECOND } from '../../platform/time.ts';
import { type Composed, composeShipped } from '../composition/compose.ts';
import type { Composer } from '../composition/Composer.ts';
import type { Composition } from '../composition/Composition.ts';
import type { Check } from '../composition/schemaCheck.ts';
import { shippedContracts, targetNamed } from '../contracts/Contract.ts';
import type { ClientUsage } from '../usage/UsageStore.ts';
import { type Introspected, type Member, membersOf } from './members.ts';
import { type Contents, EMPTY, type RegistryStore, type Version } from './RegistryStore.ts';
import { InstanceTracker, type RegistryWatcher } from './RegistryWatcher.ts';

/** Each write composes while it holds the lock, so a queue of writes can take minutes. */
const LOCK = { leaseMs: 10 * SECOND, waitMs: 5 * MINUTE };
/** How long a write waits for an instance to refill a wiped registry. */
const RECOVERY_MS = 20 * SECOND;

interface Parts {
  registryStore: RegistryStore;
  composer: Composer;
  usage: () => Promise<ClientUsage[]>;
  /** Only a gateway has these two. A command that works directly on the state does not. */
  registryWatcher?: RegistryWatcher;
  introspected?: () => readonly Introspected[];
}

/** The new contents, if anything changed, and the result for the caller. */
export interface Edit<Outcome> {
  next?: Contents;
  versions?: Version[];
  outcome: Outcome;
}

/** The effect that a change to one subgraph would have. */
interface Proposed {
  check: Check;
  before: Composition;
  composed: Composed;
}

/** The schema registry: reads its contents, checks proposed changes, and serializes writes. */
export class Registry {
  readonly registryStore: RegistryStore;
  readonly composer: Composer;

  constructor(private readonly parts: Parts) {
    this.registryStore = parts.registryStore;
    this.composer = parts.composer;
  }

  /** A gateway answers from its copy during an outage. */
  async contents(): Promise<Contents> {
    const copy = this.parts.registryWatcher?.contents;
    try {
      return (await this.registryStore.read(copy)) ?? copy ?? EMPTY;
    } catch (error) {
      if (copy && isOutage(error)) return copy;
      throw error;
    }
  }

  usage(): Promise<ClientUsage[]> {
    return this.parts.usage();
  }

  members(contents: Contents): Member[] {
    return membersOf(contents, this.parts.introspected?.() ?? []);
  }

  /** What gateways serve: the members or, where those no longer compose, the last good composition. */
  async composition(contents: Contents): Promise<Composition> {
    const composed = await this.compose(contents);
    return 'errors' in composed ? (contents.composition ?? composeShipped(SUBGRAPH_NAMES)) : composed;
  }

  compose(contents: Contents): Promise<Composed> {
    return this.composer.compose(this.members(contents), contents.composition);
  }

  /** What it would do to give a subgraph this SDL, or with none to withdraw what was published. */
  async propose(contents: Contents, name: string, sdl?: string): Promise<Proposed> {
    const members = this.members(contents);
    const unpublished = { ...contents, subgraphs: contents.subgraphs.filter((other) => other.name !== name) };
    const sources =
      sdl === undefined
        ? this.members(unpublished)
        : [...members.filter((other) => other.name !== name), { name, sdl }];
    const before = await this.composition(contents);
    const composed = await this.composer.compose(sources, before);
    if (composed === before) return { before, composed, check: { compositionErrors: [], changes: [] } };

    const proposal = {
      name,
      before: { composition: before, sdl: members.find((member) => member.name === name)?.sdl },
      after: { composed, sdl: sources.find((source) => source.name === name)?.sdl },
      contracts: await shippedContracts(),
      usage: await this.usage(),
    };
    const manifests = contents.contracts.map(({ consumer, target, digest }) => ({
      consumer,
      target: targetNamed(target),
      texts: Object.values(contents.documents[digest] ?? {}),
    }));
    return { before, composed, check: await this.composer.check(proposal, manifests) };
  }

  /**
   * Runs `edit` on the newest contents, with no other write between, and waits until the running instances have applied the
   * result.
   */
  async change<Outcome>(edit: (contents: Contents) => Promise<Edit<Outcome>> | Edit<Outcome>) {
    const { registryStore, registryWatcher } = this.parts;
    const attempt = async () => {
      const stored = (await registryStore.read(registryWatcher?.contents)) ?? (await this.recover());
      const { next, versions = [], outcome } = await edit(stored ?? EMPTY);
      if (!next) return { outcome, newest: stored };
      const written = await registryStore.write(stored, next, versions);
      if (written) return { outcome, newest: written };
      throw new CodedError('WRITE_INTERRUPTED', 'Another change to the registry came between. Try again.');
    };
    const { outcome, newest } = await withLock(registryStore.space, 'write', attempt, LOCK);
    // The instances are awaited even where nothing changed, so that a repeated publish reports those still behind.
    if (!newest) return { outcome, pendingInstances: 0 };
    await registryWatcher?.refresh();
    return { outcome, pendingInstances: await new InstanceTracker(registryStore.space).waitFor(newest.sequence) };
  }

  /** After a wipe, a write that began from nothing would remove every other subgraph from the running gateways. */
  private async recover(): Promise<Contents | undefined> {
    const { registryStore, registryWatcher } = this.parts;
    const held = Math.max(
      registryWatcher?.contents.sequence ?? 0,
      await new InstanceTracker(registryStore.space).highestSequence(),
    );
    // Asked even where no instance is known, since one may not have reported since the wipe.
    await registryStore.askForCopy(held, RECOVERY_MS);
    if (held === 0) return undefined;
    const deadline = performance.now() + RECOVERY_MS;
    while (performance.now() < deadline) {
      const stored = await registryStore.read();
      if (stored) return stored;
      await sleep(50);
    }
    throw new CodedError(
      'SERVICE_UNAVAILABLE',
      'The registry is empty, and no instance has put its copy back. Try again.',
    );
  }
}
