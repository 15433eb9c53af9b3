import { z } from 'zod';
import { subgraphName } from '../platform/config/subgraphConfig.ts';
import { SetupError } from '../platform/errors.ts';
import { describeIssues, webUrl } from '../platform/input.ts';
import { currencyCode } from '../platform/money.ts';
import { serve } from './commands/serve.ts';
import type { StoreweaveConfig } from './defineConfig.ts';
import { DEFAULTS, readSettings } from './settings.ts';

/** The flags of `storeweave serve`, with the same defaults. */
export interface ServerOptions {
  /** The settings, or the file that holds them. */
  config?: StoreweaveConfig | string;
  /** Where embedded data is kept. */
  data?: string;
  host?: string;
  /** 0 takes a free one. */
  port?: number;
  /** Store exports. Each becomes a store named after it. */
  files?: readonly string[];
  demo?: boolean;
  /** That of prices whose file names none. */
  currency?: string;
  /** Removes what has left the files, however much of a store that is. */
  allowRemoval?: boolean;
  /** The addresses of subgraphs to compose with, by name. */
  subgraphs?: Record<string, string>;
  /** Composes again whenever the schema of one of those changes. */
  watch?: boolean;
  /** In place of `process.env`. */
  env?: Record<string, string | undefined>;
}

export interface RunningServer {
  /** Such as http://127.0.0.1:4000, to which /graphql and /admin/graphql are added. */
  url: string;
  adminKey: string;
  /** Finishes the requests under way, and frees the port and the data folder. */
  close: () => Promise<void>;
}

const checked = z.object({
  subgraphs: z.record(subgraphName, webUrl).optional(),
  currency: currencyCode.optional(),
  port: z.int().min(0).max(65_535).default(DEFAULTS.port),
});

/** `storeweave serve`, from code. It resolves once the server is ready, prints nothing, and leaves signals to its caller. */
export async function startServer(options: ServerOptions = {}): Promise<RunningServer> {
  const { config, data = DEFAULTS.data, host = DEFAULTS.host, files = [], demo, watch, env = process.env } = options;
  const given = checked.safeParse(options);
  if (!given.success) throw new SetupError(`The options cannot be used: ${describeIssues(given.error).join('; ')}`);
  const { subgraphs: subgraph, currency, port } = given.data;
  const settings = await readSettings({ config, data, demo }, env);
  const stop = new AbortController();
  return new Promise((resolve, reject) => {
    const onReady = (at: Omit<RunningServer, 'close'>) => resolve({ ...at, close });
    const flags = { host, port, demo, currency, allowRemoval: options.allowRemoval, subgraph, watch, onReady };
    const running = serve(settings, [...files], flags, stop.signal);
    running.catch(reject);
    function close() {
      stop.abort();
      return running;
    }
  });
}
