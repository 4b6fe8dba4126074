import type { Delivery, Turn } from './delivery-models';

/** The turns that the event reducers have had, and that the Store has yet to reduce. */
export function turnsAhead({ pending }: Delivery): Turn[] {
  return pending.filter(({ isHandedOver, outcome }) => isHandedOver && !outcome);
}
