import type { Logger } from '../logger.ts';

/** The subscribers in this process. One that throws keeps a message from no other. */
export class Listeners {
  private readonly byChannel = new Map<string, ((message: string) => void)[]>();

  constructor(private readonly logger?: Logger) {}

  get channels(): string[] {
    return [...this.byChannel.keys()];
  }

  add(channel: string, listener: (message: string) => void): void {
    this.byChannel.set(channel, [...(this.byChannel.get(channel) ?? []), listener]);
  }

  deliver(channel: string, message: string): void {
    for (const listener of this.byChannel.get(channel) ?? []) {
      try {
        listener(message);
      } catch (error) {
        this.logger?.error({ err: error, channel }, 'A subscriber failed');
      }
    }
  }
}
