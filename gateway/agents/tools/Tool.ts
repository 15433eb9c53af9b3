import type { ToolAnnotations } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { isSessionToken } from '../../../platform/access/shoppers.ts';
import { CodedError } from '../../../platform/errors.ts';
import { AgentSessionDocument } from '../../generated/shop.ts';
import { type AskShop, ResultError } from '../askShop.ts';
import { sessionEnded, typedErrorOf } from './results.ts';

interface Connection {
  /** The shop API for whoever has the token, or for the connection's own caller. */
  shopFor: (token?: string) => AskShop;
  /** Whether that caller sent a bearer token of its own. */
  hasBearer: boolean;
  /** The guest's token, where the protocol carries one. */
  session?: string;
}

/** The shop API as one shopper. `session` is the token that an agent may hold: a guest's, and never its client's own. */
interface Shopper {
  ask: AskShop;
  session?: string;
}

/**
 * The MCP client of one HTTP request, or of stdio. It shops as the owner of its bearer token, else as the guest
 * that a call names, else as its own guest, who is made when one is first needed.
 */
export class Agent {
  private own?: Promise<string>;

  constructor(private readonly connection: Connection) {
    if (connection.session !== undefined) this.own = Promise.resolve(connection.session);
  }

  /** For what is the same for every shopper. */
  get shop(): AskShop {
    return this.connection.shopFor();
  }

  /** Nothing where the agent has neither a bearer token nor a session yet. */
  async find(named?: string): Promise<Shopper | undefined> {
    if (this.connection.hasBearer) return { ask: this.shop };
    const session = named ?? (await this.own);
    return session === undefined ? undefined : { ask: this.connection.shopFor(session), session };
  }

  async findOrStart(named?: string): Promise<Shopper> {
    const found = await this.find(named);
    if (found) return found;
    const session = await this.start();
    return { ask: this.connection.shopFor(session), session };
  }

  /** Calls that arrive together share one guest. */
  start(): Promise<string> {
    return (this.own ??= this.shop(AgentSessionDocument, {}).then(
      ({ startSession }) => startSession.token,
      (error: unknown) => {
        this.own = undefined;
        throw error;
      },
    ));
  }

  /** After a session has ended, so that the next call starts another. */
  async forget(session: string | undefined): Promise<void> {
    if (session === (await this.own)) this.own = undefined;
  }
}

interface Described<Input, Output> {
  name: string;
  title: string;
  description: string;
  annotations: Required<Omit<ToolAnnotations, 'title'>>;
  /** What progress notifications say, for a tool that may wait for a model, a store or a person. */
  progress?: string;
  input: Input;
  output: Output;
}

export interface Tool extends Described<z.ZodObject, z.ZodObject> {
  /** `input` is what its schema gave. Throws `CodedError`. */
  run(input: unknown, agent: Agent, signal: AbortSignal): Promise<Record<string, unknown>>;
}

type Definition<Input extends z.ZodObject, Output extends z.ZodObject, Who> = Described<Input, Output> & {
  run(input: z.output<Input>, who: Who, signal: AbortSignal): Promise<z.input<Output>>;
};

export const READS = { readOnlyHint: true, destructiveHint: false, idempotentHint: true, openWorldHint: true };
export const ADDS = { readOnlyHint: false, destructiveHint: false, idempotentHint: false, openWorldHint: true };
export const REPLACES = { readOnlyHint: false, destructiveHint: true, idempotentHint: true, openWorldHint: true };

/** A tool that answers every shopper alike. */
export function catalogTool<Input extends z.ZodObject, Output extends z.ZodObject>(
  tool: Definition<Input, Output, Agent>,
): Tool {
  return tool;
}

const named = z.object({
  session: z
    .string()
    .max(200)
    .optional()
    .describe('The `session` of an earlier result. Pass it whenever you have one.'),
});
const given = {
  session: z.string().optional().describe('Secret. Pass it to every tool that takes one, and to nothing else.'),
  sessionHint: z.string().optional().describe('Where the call came with no session.'),
};

/** Without these, a stateless agent that forgot its `session` would take an empty cart, or a second one, for its own. */
const HINTS = {
  none: 'This call had no `session`, so it saw no cart and no orders. If an earlier result gave one, call again with it.',
  started:
    'This call had no `session`, so a new one was started. Pass it from now on, or later calls may not find this cart.',
};

/**
 * A tool about one shopper's cart, age or orders. The stateless protocol has no session of its own, so each takes and gives
 * a `session`. `withoutSession` answers an agent that has none, where starting one would be of no use.
 */
export function shopperTool<Input extends z.ZodObject, Output extends z.ZodObject>(
  tool: Definition<Input, Output, Shopper> & { withoutSession?: () => z.input<Output> },
): Tool {
  const { withoutSession } = tool;
  return {
    ...tool,
    input: tool.input.extend(named.shape),
    output: tool.output.extend(given),
    async run(input: z.output<Input>, agent, signal) {
      // Models fill optional fields with blanks.
      const wanted = named.parse(input).session || undefined;
      if (wanted !== undefined && !isSessionToken(wanted)) throw sessionEnded();
      const isKnown = (await agent.find(wanted)) !== undefined;
      let about: { session?: string; sessionHint?: string } = {};
      try {
        if (!isKnown && withoutSession) {
          about = { sessionHint: HINTS.none };
          return { ...withoutSession(), ...about };
        }
        const shopper = await agent.findOrStart(wanted);
        about = { session: shopper.session, sessionHint: isKnown ? undefined : HINTS.started };
        return { ...(await tool.run(input, shopper, signal)), ...about };
      } catch (error) {
        if (!(error instanceof CodedError)) throw error;
        if (error.code !== 'NO_SESSION_ERROR') throw new ResultError({ ...typedErrorOf(error), ...about });
        await agent.forget(about.session);
        throw sessionEnded();
      }
    },
  };
}
