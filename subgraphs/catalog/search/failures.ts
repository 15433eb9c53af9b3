import { CodedError, InvalidInput } from '../../../platform/errors.ts';

export const MAX_PAGE_SIZE = 1000;

export class InvalidCursor extends CodedError {
  constructor(message: string) {
    super('INVALID_CURSOR_ERROR', message);
  }
}

export class CursorExpired extends CodedError {
  constructor(readonly resumeCursor: string) {
    super(
      'CURSOR_EXPIRED_ERROR',
      "The snapshot behind this cursor is gone. Go on in today's catalog with resumeCursor.",
    );
  }
}

export class BadPageSize extends CodedError {
  constructor(argument: string, size: number, min: number) {
    super('PAGE_SIZE_ERROR', `${argument} must be from ${min} to ${MAX_PAGE_SIZE}, not ${size}.`);
  }
}

export class SessionExpired extends CodedError {
  constructor() {
    super('SEARCH_SESSION_EXPIRED_ERROR', 'This session token is unknown or has expired. Ask again without it.');
  }
}

export class SessionLimit extends CodedError {
  constructor(readonly retryAfterSeconds: number) {
    super(
      'SEARCH_SESSION_LIMIT_ERROR',
      'This page lies deeper than a numbered search may store. Scroll with `search`.',
    );
  }
}

/** How many of a list without pages were asked for. An explicit null is not replaced by the schema's default. */
export function listLength(first: number | null | undefined, { usual, max }: { usual: number; max: number }): number {
  const length = first ?? usual;
  if (length < 0 || length > max) throw new InvalidInput('first', `first must be from 0 to ${max}, not ${length}.`);
  return length;
}
