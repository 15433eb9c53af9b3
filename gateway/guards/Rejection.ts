import type { GraphQLError } from 'graphql';
import { Refusal } from '../../platform/errors.ts';
import { abridge } from '../../platform/messages.ts';

/** A guard's refusal, whose errors share one code. */
export class Rejection extends Refusal {
  constructor(
    readonly code: string,
    why: string | readonly GraphQLError[],
    facts: Record<string, unknown> = {},
  ) {
    const errors = typeof why === 'string' ? [{ message: why }] : why.map((error) => error.toJSON());
    super(errors.map((error) => ({ ...error, message: abridge(error.message), extensions: { code, ...facts } })));
  }
}

/** As in "An operation may have 20 levels at most." */
export function pastLimit(code: string, subject: string, limit: number, unit: string): Rejection {
  return new Rejection(code, `${subject} may have ${limit} ${unit} at most.`, { limit });
}
