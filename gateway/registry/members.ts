import { type ASTNode, parse } from 'graphql';
import { isShipped, SUBGRAPH_NAMES } from '../../platform/config/subgraphConfig.ts';
import { digest } from '../../platform/crypto.ts';
import { shippedSdl } from '../../platform/subgraph/sdl.ts';
import { shippedSources } from '../composition/compose.ts';
import type { Source } from '../composition/Composition.ts';
import { isType } from '../composition/splitSources.ts';
import type { Contents, Version } from './RegistryStore.ts';

/** A subgraph that the APIs are composed from. */
export interface Member extends Source {
  origin: 'PACKAGE' | 'REGISTRY' | 'INTROSPECTION';
  published?: Version;
}

/** One whose SDL a gateway read from the subgraph itself. */
export interface Introspected extends Source {
  /** Named on the command line, so it takes precedence over a published one. */
  pinned: boolean;
}

/** By rising precedence: the package's subgraphs, the config's, the published ones, and the command line's. */
export function membersOf({ subgraphs }: Pick<Contents, 'subgraphs'>, introspected: readonly Introspected[]): Member[] {
  const read = (pinned: boolean) =>
    introspected
      .filter((one) => one.pinned === pinned)
      .map(({ name, sdl }): Member => ({ name, sdl, origin: 'INTROSPECTION' }));
  const layers = [
    ...shippedSources(SUBGRAPH_NAMES).map((source): Member => ({ ...source, origin: 'PACKAGE' })),
    ...read(false),
    ...subgraphs.flatMap(publishedMember),
    ...read(true),
  ];
  return [...new Map(layers.map((member) => [member.name, member])).values()];
}

/**
 * After an upgrade, the package's SDL takes the place of a published one that it has caught up with. So a subgraph of
 * Storeweave's that was only moved, or published ahead of the gateways, does not hold back later releases.
 */
function publishedMember(published: Version): Member | [] {
  const { name, sdl, extendsPackage } = published;
  if (sdl === undefined) return [];
  const upgraded = extendsPackage !== undefined && isShipped(name) && extendsPackage !== digestOfPackage(name);
  // A release may drop a peer's field, so an SDL that was published unchanged, only to move the subgraph, is always replaced.
  if (upgraded && (digestOf(sdl) === extendsPackage || containsSchema(shippedSdl(name), sdl)))
    return { name, sdl: shippedSdl(name), origin: 'PACKAGE', published };
  return { name, sdl, origin: 'REGISTRY', published };
}

/** For `Version.extendsPackage`. The SDL must be valid. */
export function packageExtendedBy({ name, sdl }: Source): string | undefined {
  return isShipped(name) && containsSchema(sdl, shippedSdl(name)) ? digestOfPackage(name) : undefined;
}

const digestOf = (sdl: string) => digest(sdl.trim(), 16);
const digestOfPackage = (name: string) => digestOf(shippedSdl(name));

function containsSchema(sdl: string, other: string): boolean {
  const held = new Set(coordinatesOf(sdl));
  return coordinatesOf(other).every((coordinate) => held.has(coordinate));
}

function coordinatesOf(sdl: string): string[] {
  const within = (node: ASTNode): string[] => {
    const own = ('name' in node && node.name?.value) || '';
    const members = [
      ...(('fields' in node && node.fields) || []),
      ...(('values' in node && node.values) || []),
      ...(('types' in node && node.types) || []),
      ...(('arguments' in node && node.arguments) || []),
    ];
    return [own, ...members.flatMap(within).map((name) => `${own}.${name}`)];
  };
  return parse(sdl, { noLocation: true }).definitions.filter(isType).flatMap(within);
}
