import { SetupError } from '../../platform/errors.ts';
import { parseExactJson, stringifyExactJson } from '../../platform/exactNumbers.ts';
import { AdminClient } from '../deployment/AdminClient.ts';
import { DataFolder } from '../deployment/DataFolder.ts';
import type { Settings } from '../settings.ts';
import { say } from '../terminal.ts';

interface PurgeOptions {
  gateway?: string;
  name?: string;
  type?: string;
  key?: string[];
  tag?: string[];
}

export async function purge(settings: Settings, { gateway, name, type, key, tag }: PurgeOptions): Promise<void> {
  const url = gateway ?? new DataFolder(settings.dataFolder).ownerUrl();
  if (url === undefined) throw new SetupError('No server runs on the data folder. Name one with --gateway URL.');
  const body = stringifyExactJson({ subgraph: name, type, keys: key?.map(readKey), tags: tag });
  const subgraphs = await AdminClient.ofGateway(settings, url).purge(body);
  say(subgraphs.length > 0 ? `Purged, of ${subgraphs.join(', ')}.` : 'This key reaches no subgraph that is cached.');
}

function readKey(text: string): unknown {
  try {
    return text.startsWith('{') ? parseExactJson(text) : text;
  } catch (cause) {
    throw new SetupError(`The key ${text} is not JSON.`, { cause });
  }
}
