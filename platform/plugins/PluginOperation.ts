import type {
  BaseContext,
  GraphQLRequestContext,
  GraphQLRequestContextDidResolveSource,
  GraphQLRequestContextResponseForOperation,
  GraphQLRequestContextWillSendResponse,
  GraphQLRequestListener,
  GraphQLResponse,
} from '@apollo/server';
import type { GatewayExecutionResult, GatewayGraphQLRequestMetrics } from '@apollo/server-gateway-interface';
import {
  type DocumentNode,
  type FormattedExecutionResult,
  GraphQLError,
  type GraphQLFormattedError,
  Kind,
  OperationTypeNode,
} from 'graphql';
import { Readable } from 'node:stream';
import { CodedError, formatted, INTERNAL, Refusal } from '../errors.ts';
import type { Data } from '../json.ts';
import type { Logger } from '../logger.ts';
import { readThrown, toGatewayResult, toGraphQLError, withoutStatus } from './errors.ts';

export interface Outcome {
  result: FormattedExecutionResult;
  /** Set where deferred fragments follow. */
  subsequent?: object;
}

/** The deferred fragments that became ready together, or why no more will. */
interface LaterPart {
  patches: readonly FormattedExecutionResult[];
  hasNext: boolean;
  failure?: GraphQLFormattedError;
}

/**
 * The work that is done between the plugins' hooks. Each step gives the next, and may throw `Refusal`. The first takes the
 * place of Apollo Server's own parsing and validation, which have no limits.
 */
export type Read<Performed> = (
  source: string,
  operationName?: string,
) => { document: DocumentNode; admit: Admit<Performed> };
/** It comes after `didResolveOperation`, and before any plugin can answer from a cache of its own. */
type Admit<Performed> = (request: { variables?: Data; needsWholeResult: boolean }) => Promise<Perform<Performed>>;
type Perform<Performed> = () => Promise<Performed>;

export interface PluginResult<Performed> extends Outcome {
  /** Where a plugin has chosen one, or has refused the request. */
  status?: number;
  /** Missing where the request was refused, or answered by a plugin. */
  performed?: Performed;
  /** Set where the plugins have left a result that no cache may keep. */
  cacheHint?: null;
  /** What a step threw. */
  refusal?: Refusal;
  /** Where deferred fragments follow. It shows the plugins each part, which they may change. */
  review?: <Part extends LaterPart>(part: Part) => Promise<Part>;
}

const UNREAD: DocumentNode = { kind: Kind.DOCUMENT, definitions: [] };

/** One operation on its way through Apollo Server. */
export class PluginOperation<Performed extends Outcome> implements GraphQLRequestListener<BaseContext> {
  /** Those of the operator's plugins. */
  readonly listeners: GraphQLRequestListener<BaseContext>[] = [];
  /** What a plugin threw from a hook in which Apollo Server expects no error. */
  pluginError?: Error;
  private admit?: Admit<Performed>;
  private perform?: Perform<Performed>;
  private performed?: Performed;
  private sent?: GraphQLRequestContextWillSendResponse<BaseContext>;
  private failure?: { thrown: unknown; errors: GraphQLError[] };

  constructor(
    private readonly read: Read<Performed>,
    private readonly logger: Logger,
  ) {}

  didResolveSource(context: GraphQLRequestContextDidResolveSource<BaseContext>): Promise<void> {
    const { source, request } = context;
    let document = UNREAD;
    try {
      ({ document, admit: this.admit } = this.read(source, request.operationName));
    } catch (thrown) {
      this.fail(thrown);
    }
    Object.assign(context, { document });
    // Apollo Server takes only queries by GET, but a subscription may come that way. Our handler refuses a mutation.
    const isQuery = document.definitions.every(
      (node) => !('operation' in node) || node.operation === OperationTypeNode.QUERY,
    );
    if (request.http && !isQuery) request.http.method = 'POST';
    return Promise.resolve();
  }

  /** Apollo Server skips these hooks, since it is handed the document. A plugin's check in one must still be made. */
  async reportParsing<Context extends BaseContext>(
    listener: GraphQLRequestListener<Context>,
    context: GraphQLRequestContextDidResolveSource<Context>,
  ): Promise<void> {
    const { document } = context;
    if (this.failure || !document) return;
    const parsingDidEnd = await listener.parsingDidStart?.(context);
    await parsingDidEnd?.();
    const validationDidEnd = await listener.validationDidStart?.(Object.assign(context, { document }));
    await validationDidEnd?.();
  }

  /** Not async: it must throw before the other plugins are handed a document that was never read. */
  didResolveOperation(): Promise<void> {
    const [error] = this.failure?.errors ?? [];
    if (error) throw error;
    return Promise.resolve();
  }

  async responseForOperation(context: GraphQLRequestContextResponseForOperation<BaseContext>) {
    // With @defer, a client could get round a plugin that checks the response and knows nothing of later parts.
    const needsWholeResult = this.listeners.some((one) => one.willSendResponse && !one.willSendSubsequentPayload);
    try {
      this.perform = await this.admit?.({ variables: context.request.variables, needsWholeResult });
      return null;
    } catch (thrown) {
      const failed = Object.assign(context, { errors: this.fail(thrown) });
      await this.tell((listener) => listener.didEncounterErrors?.(failed));
      return { http: context.response.http, body: single({}) };
    }
  }

  async execute(metrics: GatewayGraphQLRequestMetrics): Promise<GatewayExecutionResult> {
    try {
      if (!this.perform) throw new Error('an operation that was not admitted is executed');
      this.performed = await this.perform();
      const { result } = this.performed;
      return toGatewayResult({ ...result, errors: result.errors?.map(withoutStatus) }, metrics);
    } catch (thrown) {
      return { errors: this.fail(thrown) };
    }
  }

  async didEncounterErrors(context: GraphQLRequestContext<BaseContext>): Promise<void> {
    if (!this.failure || context.document !== UNREAD) return;
    const { errors } = this.failure;
    const unread = Object.assign(context, { errors, source: context.source ?? '', queryHash: '', document: UNREAD });
    await this.tell(async (listener) => (await listener.validationDidStart?.(unread))?.(errors));
  }

  willSendResponse(context: GraphQLRequestContextWillSendResponse<BaseContext>): Promise<void> {
    const { response } = (this.sent = context);
    if (this.failure) response.body = single({ errors: this.failure.errors.map((error) => error.toJSON()) });
    else if (this.performed?.subsequent && response.body.kind === 'single') {
      const initialResult = { ...response.body.singleResult, hasNext: true };
      response.body = { kind: 'incremental', initialResult, subsequentResults: Readable.from([]) };
    }
    // These two are Apollo Server's own for a result without data. Each transport has its rule for that.
    const { status } = response.http;
    if ((this.failure ?? this.performed) && (status === 400 || status === 500)) response.http.status = undefined;
    return Promise.resolve();
  }

  conclude({ http, body }: GraphQLResponse): PluginResult<Performed> {
    const thrown = this.failure?.thrown;
    const refusal = thrown instanceof Refusal ? thrown : undefined;
    if (this.failure && !refusal) throw thrown;
    const { data, errors, extensions } = body.kind === 'single' ? body.singleResult : body.initialResult;
    const result = {
      ...(data !== undefined && { data }),
      ...(errors && { errors }),
      ...(extensions && { extensions }),
    };
    const review = body.kind === 'single' ? undefined : this.review;
    const storing = errors || /no-store/i.test(http.headers.get('cache-control') ?? '') ? { cacheHint: null } : {};
    if (!errors || data) return { result, status: http.status, performed: this.performed, review, ...storing };
    return {
      result,
      refusal,
      status: http.status === 500 ? statusOfRefusal(errors[0]?.extensions?.code) : http.status,
    };
  }

  private readonly review = async <Part extends LaterPart>(part: Part): Promise<Part> => {
    try {
      const { sent } = this;
      if (!sent) throw new Error('a later part came before the first');
      const shown = async (given: readonly GraphQLFormattedError[]) => {
        const errors = given.map(toGraphQLError);
        await this.tell((listener) => listener.didEncounterSubsequentErrors?.(sent, errors));
        return errors.map((error) => error.toJSON());
      };
      const payload = { incremental: new Array<FormattedExecutionResult>(), hasNext: part.hasNext };
      for (const patch of part.patches)
        payload.incremental.push(patch.errors ? { ...patch, errors: await shown(patch.errors) } : patch);
      if (part.failure) await shown([part.failure]);
      await this.tell((listener) => listener.willSendSubsequentPayload?.(sent, payload));
      return { ...part, patches: payload.incremental };
    } catch (thrown) {
      const { error: failure, isAccident } = readThrown(thrown);
      if (isAccident) this.logger.error({ err: thrown }, 'a plugin failed');
      return { ...part, patches: [], hasNext: false, failure };
    }
  };

  private fail(thrown: unknown): GraphQLError[] {
    const { message, extensions } = formatted(thrown instanceof CodedError ? thrown : INTERNAL);
    const errors =
      thrown instanceof Refusal
        ? thrown.errors.map(toGraphQLError)
        : [new GraphQLError(message, { extensions, originalError: thrown instanceof Error ? thrown : undefined })];
    this.failure = { thrown, errors };
    return errors;
  }

  private async tell(call: (listener: GraphQLRequestListener<BaseContext>) => Promise<void> | undefined) {
    await Promise.all(this.listeners.map(async (listener) => call(listener)));
  }
}

export const single = (singleResult: FormattedExecutionResult) => ({ kind: 'single' as const, singleResult });

/** Apollo Server answers 500 where a plugin names no status, which would make a refusal look like an outage. */
const statusOfRefusal = (code: unknown) => (code === INTERNAL.code ? 500 : code === 'UNAUTHENTICATED' ? 401 : 403);
