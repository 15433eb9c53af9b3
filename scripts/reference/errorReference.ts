import { buildSchema, isInterfaceType } from 'graphql';
import ts from 'typescript';
import { apiSdl } from '../../gateway/composition/compose.ts';
import { code, page, table } from './markdown.ts';
import { nodesIn, type Source } from './source.ts';

const MEANINGS: Record<string, string> = {
  ALIAS_TOO_LONG: 'An alias is longer than `limits.aliasCharacters`.',
  ANSWER_NOT_KEPT:
    'HTTP 409. The request with this `Idempotency-Key` has run, but its answer is no longer stored. Query the current state.',
  BAD_REQUEST: 'The request is malformed, too slow (408), or has headers that are too long (431).',
  BAD_USER_INPUT: 'A variable or argument does not fit its type.',
  BODY_TOO_LARGE: "HTTP 413. The body is over `limits.bodyBytes`, `limits.adminBodyBytes` or the route's own limit.",
  CANCELLED: 'The client left, so its query was stopped.',
  COMPOSITION_FAILED: 'Composing the subgraphs took too much time or memory.',
  COST_TOO_HIGH: 'The [estimated cost](gateway.md#cost) is over `limits.cost`. Ask for less.',
  CSRF_PREVENTED:
    'HTTP 400. Cookies are forwarded, and a GET lacks [a header that rules out a forged request](gateway.md#cors-and-csrf).',
  DOCUMENT_TOO_LARGE: 'The document is over `limits.documentCharacters`, or has too many lines.',
  DOWNSTREAM_SERVICE_ERROR: 'A subgraph gave an error without a code.',
  EPOCH_MISMATCH:
    'The search index or the state was wiped or restored without the other. [Restore or reconcile](deployment.md#after-redis-is-wiped).',
  FORBIDDEN:
    'The token lacks a scope, the admin key lacks a permission or does not reach the store, or `/mcp` refuses the origin or host.',
  GRAPHQL_PARSE_FAILED: 'The document is not GraphQL.',
  GRAPHQL_VALIDATION_FAILED: 'The document does not fit the schema.',
  IDEMPOTENCY_KEY_REUSED: 'HTTP 422. This `Idempotency-Key` was used for another request.',
  INTERNAL_SERVER_ERROR: 'An unexpected failure. The log has the cause under the request id.',
  INVALID_GRAPHQL:
    'A subgraph gave a value of the wrong type, which was nulled. It appears in `extensions.valueCompletion`.',
  INVALID_LANGUAGE: 'HTTP 400. `languageCode` is not a language tag.',
  LOCK_TIMEOUT: 'Other writes took too long. Try again.',
  METHOD_NOT_ALLOWED: 'HTTP 405. The route does not take this method. A mutation needs POST.',
  NOT_ACCEPTABLE: 'HTTP 406. `Accept` names no type that the gateway can send.',
  NOT_FOUND: 'HTTP 404. There is no such route, store or age check.',
  OPERATION_RESOLUTION_FAILURE: '`operationName` is missing or names no operation of the document.',
  OPERATION_TOO_COMPLEX: 'The operation is over `limits.comparisons` or `execution.planningTimeoutMs`. Split it.',
  OPERATION_TOO_DEEP: 'The operation is nested deeper than `limits.depth`.',
  OUTCOME_UNKNOWN: 'HTTP 409. The first request with this `Idempotency-Key` was cut off, and may have taken effect.',
  PERSISTED_QUERY_HASH_MISMATCH: 'The hash is not the SHA-256 of the query.',
  PERSISTED_QUERY_NOT_FOUND: 'The hash is not known. Send it again with the text.',
  PERSISTED_QUERY_NOT_SUPPORTED: '`persistedQueries` is off.',
  QUERY_PLANNING_FAILED: 'The planner failed on a valid operation. The log has the cause.',
  RATE_LIMITED:
    'The client is over a rate limit or quota, has sent too many wrong admin keys, or too many webhooks are waiting. With HTTP 429, wait for `Retry-After`.',
  REMOTE_FAILURE: 'A request to a store or another outside system failed.',
  RESULT_TOO_LARGE: 'The result has too many fields. Ask for a smaller page.',
  SERVICE_UNAVAILABLE:
    'A subgraph or storage cannot be reached, the disk is full, or the server is starting or stopping. Try again. A write may have been applied.',
  SETUP_ERROR: 'The config, a file or the environment cannot be used. The message says how to fix it.',
  STARTING: '`/ready` gives this while the server is starting or stopping.',
  STATE_INCOMPLETE: "Availability's records are partly missing, or a restore is under way.",
  STORE_FAILURE: 'A store could not be read. The message has its reason, without secrets.',
  SUBGRAPH_REPLY_INVALID:
    'A subgraph gave the wrong number of entities, or no list or object where one belongs. The latter nulls all of `data`.',
  SUBSCRIBER_TOO_SLOW: 'Too many events were waiting for the client, so the subscription ended.',
  TIMEOUT: 'A numbered page lies too deep to reach in time. Ask again, and the server continues from where it stopped.',
  TOO_MANY_ALIASES: 'The operation is over `limits.aliases`.',
  TOO_MANY_CONNECTIONS: 'The client (429) or the server (503) has too many WebSockets open.',
  TOO_MANY_FIELDS: 'The operation is over `limits.fields`, with its fragments spread out.',
  TOO_MANY_OPERATIONS: 'The WebSocket is over `limits.websocketOperations`.',
  TOO_MANY_ROOT_FIELDS: 'The operation is over `limits.rootFields`.',
  TOO_MANY_SUBSCRIPTIONS:
    'The client (429) or the server (503) has too many subscriptions, or follows too many products.',
  TOO_MANY_TOKENS: 'The document is over `limits.tokens`.',
  TOO_MANY_VARIABLES: 'The variables are over `limits.variableValues`.',
  UNAUTHENTICATED: 'The bearer token, admin key or signature is missing, wrong or expired.',
  UNKNOWN_CHANNEL: 'HTTP 400. There is no such channel.',
  UNTRUSTED_DOCUMENT: 'Only [trusted documents](gateway.md#persisted-and-trusted-documents) are run.',
  VARIABLES_TOO_DEEP: 'A variable is nested deeper than `limits.variableDepth`.',
  WORK_LIMIT_EXCEEDED:
    'The operation used up its [work budget](gateway.md#cost). A query gets no data, and a mutation may have taken effect.',
  WRITE_INTERRUPTED: 'The write was interrupted. It is safe to send it again.',
};

/** The functions, beside constructors, that take a code as an argument. */
const RAISERS = /^(super|refuse|failure|pastLimit|counter)$/;

/** Throws if the source raises a code that has no entry, or no longer raises one that has. */
export function errorReference(source: Source, meanings = MEANINGS): string {
  const schema = buildSchema(apiSdl('admin'));
  const errorResult = schema.getType('ErrorResult');
  const types = isInterfaceType(errorResult) ? schema.getPossibleTypes(errorResult) : [];
  const typed = types.map((type) => ({ type, errorCode: type.name.replace(/\B[A-Z]/g, '_$&').toUpperCase() }));

  const raised = codesIn(source).filter((found) => !typed.some(({ errorCode }) => errorCode === found));
  const faults = [
    ...raised.filter((found) => !(found in meanings)).map((found) => `${found} has no entry`),
    ...Object.keys(meanings).flatMap((entry) => (raised.includes(entry) ? [] : `${entry} is never raised`)),
  ];
  if (faults.length > 0) throw new Error(`In scripts/reference/errorReference.ts:\n${faults.join('\n')}`);

  return page('Error reference', 'the SDL, the codes in the source and scripts/reference/errorReference.ts', [
    '## Error types',
    `A failure that a client can act on is a member of the field's result union. It implements \`ErrorResult\`, with an
\`errorCode\` and a \`message\`. A field without a union gives the same code as a GraphQL error.`,
    table(
      ['type', '`errorCode`', 'meaning', 'other fields'],
      typed.map(({ type, errorCode }) => [
        code(type.name),
        code(errorCode),
        type.description ?? '',
        Object.keys(type.getFields())
          .filter((name) => name !== 'errorCode' && name !== 'message')
          .map(code)
          .join(', '),
      ]),
    ),
    '## Error codes',
    'Any other failure has one of these in `extensions.code`, and shows no stack or internal address.',
    table(
      ['code', 'meaning'],
      Object.entries(meanings).map(([name, meaning]) => [code(name), meaning]),
    ),
  ]);
}

/** Every code that is given to an error's constructor, or as a `code` member. */
function codesIn({ files }: Source): string[] {
  const literals = files.flatMap(nodesIn).filter(ts.isStringLiteral);
  const codes = literals.filter((literal) => /^[A-Z]{3}[A-Z_]+$/.test(literal.text) && isUsedAsCode(literal));
  return [...new Set(codes.map(({ text }) => text))].sort();
}

function isUsedAsCode(node: ts.Node): boolean {
  const { parent } = node;
  // Such a class takes the code first, or after an HTTP status.
  if (ts.isNewExpression(parent)) return parent.arguments?.slice(0, 2).some((argument) => argument === node) ?? false;
  if (ts.isCallExpression(parent)) return RAISERS.test(parent.expression.getText());
  if (ts.isPropertyAssignment(parent)) return parent.name.getText() === 'code';
  // A constant that is named after its own value.
  if (ts.isVariableDeclaration(parent)) return `'${parent.name.getText()}'` === node.getText();
  const isChoice =
    ts.isConditionalExpression(parent) ||
    (ts.isBinaryExpression(parent) && parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionToken);
  return isChoice && isUsedAsCode(parent);
}
