import type { Redis } from 'ioredis';

/** The fields of INFO, which hosted servers allow more often than CONFIG. Empty where it is refused as well. */
export async function readInfo(server: Redis): Promise<Partial<Record<string, string>>> {
  const text = await server.info().catch(() => '');
  return Object.fromEntries([...text.matchAll(/^(\w+):(.*)$/gm)].map(([, name = '', value]) => [name, value]));
}
