/** All that the preload script gives the sandboxed window: one way to ask and one to listen. */
export interface Bridge {
  request(name: string, input: unknown): Promise<Reply>;
  listen(listener: (topic: string, payload: unknown) => void): void;
}

/** A refusal is a sentence for the user, never an exception. */
export type Reply = { readonly value: unknown } | { readonly refusal: string };

export const REQUEST_CHANNEL = 'teletex:request';
export const EVENT_CHANNEL = 'teletex:event';
