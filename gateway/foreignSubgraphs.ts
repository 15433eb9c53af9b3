import { checkSubgraphNames, settingsOf, type SubgraphsConfig } from '../platform/config/subgraphConfig.ts';
import { SetupError } from '../platform/errors.ts';
import type { Logger } from '../platform/logger.ts';
import { RemoteSubgraph } from '../platform/subgraph/remote/RemoteSubgraph.ts';
import { loadSupergraph } from './supergraph.ts';

/**
 * The subgraphs of anyone's supergraph, at the URLs that it or the config gives. It contacts none. Close each after use.
 * `known` keeps them for the next supergraph, in which those that stay keep their connections.
 */
export function foreignSubgraphs(
  supergraphSdl: string,
  config: SubgraphsConfig,
  logger: Logger,
  known = new Map<string, RemoteSubgraph>(),
): RemoteSubgraph[] {
  const listed = loadSupergraph(supergraphSdl).subgraphsMetadata();
  checkSubgraphNames(
    config,
    listed.map(({ name }) => name),
  );
  return listed.map(({ name, url: composedUrl }) => {
    const { url = composedUrl, ...settings } = settingsOf(config, name);
    if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
      throw new SetupError(`The supergraph has no HTTP URL for ${name}: set subgraphs.${name}.url in the config.`);
    const remote = known.get(`${name} ${url}`) ?? new RemoteSubgraph(name, url, undefined, logger, settings);
    known.set(`${name} ${url}`, remote);
    return remote;
  });
}
