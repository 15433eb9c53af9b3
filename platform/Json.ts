export type Json = string | number | boolean | null | readonly Json[] | { readonly [key: string]: Json | undefined };

/**
 * Reads back JSON that this program wrote, under a format version that has been checked.
 * The one place where stored text is trusted to have a type: outside data goes through zod.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export function parseStored<T>(text: string): T {
  // eslint-disable-next-line @typescript-eslint/no-unsafe-return
  return JSON.parse(text);
}
