/** Says whose message it is, so that users can search for it. */
export function bridgeText(text: string): string {
  return `ngrx-store-events-bridge: ${text}`;
}

export function bridgeError(text: string, options?: ErrorOptions): Error {
  return new Error(`ngrx-store-events-bridge: ${text}`, options);
}
