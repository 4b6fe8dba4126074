/** The shape of NgRx's `EventInstance`, which NgRx 20 and later agree on. */
export interface AnyEvent {
  type: string;
  payload: unknown;
}
