import { coversSubgraph, type Grant } from '../../platform/access/grants.ts';
import { Forbidden } from '../../platform/access/permissions.ts';
import { isShipped } from '../../platform/config/subgraphConfig.ts';
import { InvalidInput } from '../../platform/errors.ts';
import type { Clock } from '../../platform/time.ts';
import type { Composed } from '../composition/compose.ts';
import type { Composition } from '../composition/Composition.ts';
import type { Check } from '../composition/schemaCheck.ts';
import { LIMITS, type PublishInput } from './inputs.ts';
import { packageExtendedBy } from './members.ts';
import type { Edit, Registry } from './Registry.ts';
import { type Contents, KEPT_VERSIONS, type Version } from './RegistryStore.ts';

type NewVersion = Omit<Version, 'version' | 'createdAt' | 'keyId'>;
type Outcome = { check: Check } & ({ refused: true } | { refused: false; version: number; changed: boolean });

/** What a change may break. */
interface Allowed {
  /** Contracts, and what clients use. */
  force: boolean;
  /** Only what clients use. Anyone can send traffic under any name, so this needs no more than the team's own key. */
  ignoreUsage: boolean;
}

export function requireSubgraph(grant: Grant, name: string): void {
  if (!coversSubgraph(grant, name)) throw new Forbidden(`This key does not reach the subgraph ${name}.`);
}

/** Changes subgraphs on behalf of one key. Throws `Forbidden` and `InvalidInput`. */
export class Publisher {
  constructor(
    private readonly registry: Registry,
    private readonly key: { id?: string; grant: Grant },
    private readonly clock: Clock,
  ) {}

  publish({ name, force, ignoreUsage, note, ...given }: PublishInput) {
    return this.change(name, { force, ignoreUsage }, (contents, newest) => {
      const members = this.registry.members(contents);
      const present = members.find((member) => member.name === name);
      const { url = newest?.url, sdl = present?.sdl } = given;
      if (url === undefined) throw new InvalidInput('url', `url: must be given, since ${name} is not published yet`);
      if (sdl === undefined) throw new InvalidInput('sdl', `sdl: must be given, since ${name} is not published yet`);
      if (!present && members.length >= LIMITS.subgraphs)
        throw new InvalidInput('name', `There are ${LIMITS.subgraphs} subgraphs, and there may be no more.`);
      return { name, action: 'PUBLISH', url, sdl, note };
    });
  }

  /** A rollback ends an outage, so the clients that it hits are named and do not hold it up. */
  rollBack(name: string, to: number | undefined, force: boolean) {
    return this.change(name, { force, ignoreUsage: true }, async (_, newest) => {
      if (!newest) throw neverPublished(name);
      const history = (await this.registry.registryStore.history(newest)).filter(({ sdl }) => sdl !== undefined);
      // So that one rollback after another goes further back, and not to and fro.
      const before = newest.restores ?? newest.version;
      const target = history.find(({ version }) => (to === undefined ? version < before : version === to));
      if (target) {
        const { url, sdl, extendsPackage, restores = target.version } = target;
        return { name, action: 'ROLLBACK', url, sdl, extendsPackage, restores };
      }
      if (to !== undefined)
        throw new InvalidInput('version', `${name} has no version ${to} with an SDL among its last ${KEPT_VERSIONS}.`);
      if (isShipped(name)) return { name, action: 'REMOVE' };
      throw new InvalidInput('version', `${name} has no earlier version. To take it out, remove it.`);
    });
  }

  remove(name: string, allowed: Allowed) {
    return this.change(name, allowed, (_, newest) => {
      if (newest) return { name, action: 'REMOVE' };
      throw neverPublished(name);
    });
  }

  private change(
    name: string,
    allowed: Allowed,
    versionOf: (contents: Contents, newest?: Version) => Promise<NewVersion> | NewVersion,
  ) {
    const { id: keyId, grant } = this.key;
    requireSubgraph(grant, name);
    if (allowed.force && grant.subgraphs)
      throw new Forbidden('To break the contracts of others needs a key that is not limited to some subgraphs.');
    return this.registry.change(async (contents): Promise<Edit<Outcome>> => {
      const newest = contents.subgraphs.find((version) => version.name === name);
      const proposed = await versionOf(contents, newest);
      if (newest && newest.url === proposed.url && newest.sdl === proposed.sdl) {
        const check = { compositionErrors: [], changes: [] };
        return { outcome: { refused: false, version: newest.version, changed: false, check } };
      }
      const { check, before, composed } = await this.registry.propose(contents, name, proposed.sdl);
      if (await this.refuses(contents, proposed, check, allowed)) return { outcome: { refused: true, check } };
      // A removal cannot change what other subgraphs declare.
      if (proposed.action !== 'REMOVE') await this.checkOwnership(before, composed);

      const version: Version = { ...proposed, keyId, version: (newest?.version ?? 0) + 1, createdAt: this.clock() };
      if (proposed.action === 'PUBLISH') version.extendsPackage = packageExtendedBy({ name, sdl: proposed.sdl ?? '' });
      const next = {
        ...contents,
        subgraphs: [...contents.subgraphs.filter((other) => other !== newest), version],
        composition: 'errors' in composed ? contents.composition : composed,
      };
      return { next, versions: [version], outcome: { refused: false, version: version.version, changed: true, check } };
    });
  }

  private async checkOwnership(before: Composition, after: Composed): Promise<void> {
    const own = this.key.grant.subgraphs;
    if (!own || 'errors' in after || after === before) return;
    const violation = await this.registry.composer.ownershipViolation({ before, after, own });
    if (violation)
      throw new Forbidden(
        `This key does not reach the subgraph ${violation.subgraph}, so it cannot ${violation.action}.`,
      );
  }

  private async refuses(contents: Contents, { action }: NewVersion, check: Check, allowed: Allowed): Promise<boolean> {
    const { force, ignoreUsage } = allowed;
    if (check.compositionErrors.length === 0)
      return (
        !force &&
        check.changes.some(({ operations, clients }) => operations.length > 0 || (!ignoreUsage && clients.length > 0))
      );
    // Where an upgrade has left two subgraphs that do not compose, neither could be fixed while the other is there.
    return !(action === 'REMOVE' && force && 'errors' in (await this.registry.compose(contents)));
  }
}

const neverPublished = (name: string) => new InvalidInput('name', `No subgraph has been published as ${name}.`);
