import type { GraphQLFormattedError } from 'graphql';

/** A failure whose message is fit to show to a client or an operator. Any other is logged, and shown as internal. */
export class CodedError extends Error {
  constructor(
    readonly code: string,
    message: string,
    options?: ErrorOptions,
  ) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** A coded error as it stands in a GraphQL result. */
export const formatted = ({ message, code }: Pick<CodedError, 'code' | 'message'>) => ({
  message,
  extensions: { code },
});

/** The reverse, for a caller that throws what a result reports. */
export function errorOf(error?: { message: string; extensions?: { code?: unknown } }): CodedError {
  const code = error?.extensions?.code;
  return new CodedError(typeof code === 'string' ? code : INTERNAL.code, error?.message ?? 'There is no answer.');
}

/** All that a client is told of any other error. */
export const INTERNAL = { code: 'INTERNAL_SERVER_ERROR', message: 'Internal server error.' };

/** Why an operation is not run. It becomes a result with errors and no data. */
export class Refusal extends Error {
  constructor(readonly errors: readonly GraphQLFormattedError[]) {
    super(errors[0]?.message);
  }
}

/** A value that cannot be used. It becomes an `InvalidInputError` wherever the result union has one. */
export class InvalidInput extends CodedError {
  constructor(
    readonly field: string,
    message: string,
  ) {
    super('INVALID_INPUT_ERROR', message);
  }
}

/** A coded error with more for a client to act on. The details become its GraphQL error's extensions. */
export class DetailedError extends CodedError {
  constructor(
    code: string,
    message: string,
    readonly details: object,
  ) {
    super(code, message);
  }
}

/** Something that a request needs cannot be reached. The address stays in `cause`, which only the log shows. */
export class Unavailable extends CodedError {
  constructor(what: string, cause: unknown) {
    super('SERVICE_UNAVAILABLE', `${what} cannot be reached. Try again shortly.`, { cause });
  }
}

const DISK_FULL = "The server's disk is full, so nothing can be saved. Try again once there is room.";

/** It has the code of any other outage, so that whatever waits those out waits this out too. */
export class DiskFull extends CodedError {
  constructor(cause?: unknown) {
    super('SERVICE_UNAVAILABLE', DISK_FULL, { cause });
  }
}

/** By its message, since it may have come through a peer. */
export const isDiskFull = (error: unknown): boolean => messageOf(error).includes(DISK_FULL);

/** A fault in how Storeweave was set up or called. A command prints the message and no stack. */
export class SetupError extends CodedError {
  constructor(message: string, options?: ErrorOptions) {
    super('SETUP_ERROR', message, options);
  }
}

/** A later release has written this, so reading it could lose something. */
export class NewerFormat extends SetupError {
  constructor(what: string, found: number | string, known: number) {
    super(`${what} has format ${found}, and this Storeweave reads up to format ${known}. Upgrade Storeweave.`);
  }
}

/** Whether a part of Storeweave was out of reach or busy, so that the same work is worth trying again. */
export function isOutage(error: unknown): boolean {
  return (
    error instanceof CodedError && ['SERVICE_UNAVAILABLE', 'LOCK_TIMEOUT', 'WRITE_INTERRUPTED'].includes(error.code)
  );
}

export function messageOf(error: unknown): string {
  return typeof error === 'object' && error !== null && 'message' in error ? String(error.message) : String(error);
}

/** For the errors of Node and of addons. Not by `instanceof`: under jest, their classes may be another suite's. */
export function hasCode(error: unknown, code: string): boolean {
  return typeof error === 'object' && error !== null && 'code' in error && error.code === code;
}

/** Thrown in a route or a hook, it becomes the reply. */
export class HttpError extends CodedError {
  constructor(
    readonly status: number,
    code: string,
    message: string,
    readonly headers: Record<string, string | number> = {},
  ) {
    super(code, message);
  }
}
