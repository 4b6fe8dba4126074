import type { Product } from '../api/api-models';

export interface Change {
  productId: string;
  by: number;
}

export interface CartState {
  quantities: Record<string, number>;
  /** Changes that are shown already, and that the server has yet to confirm. */
  outbox: Change[];
}

export interface CartSummary {
  rows: (Product & { quantity: number })[];
  total: number;
  pending: number;
}

export const initialCartState: CartState = { quantities: {}, outbox: [] };

export function applyChange(
  { quantities, outbox }: CartState,
  { productId, by }: Change,
): CartState {
  return { quantities: adjust(quantities, productId, by), outbox: [...outbox, { productId, by }] };
}

export function confirmOldest({ quantities, outbox }: CartState): CartState {
  return { quantities, outbox: outbox.slice(1) };
}

/** Later changes to the same product built on the failed one, so they go with it. */
export function rollBackOldest({ quantities, outbox }: CartState): CartState {
  const { productId } = outbox[0];
  const by = outbox.reduce(
    (sum, change) => sum + (change.productId === productId ? change.by : 0),
    0,
  );
  return {
    quantities: adjust(quantities, productId, -by),
    outbox: outbox.filter((change) => change.productId !== productId),
  };
}

export function summarize(
  { quantities, outbox }: CartState,
  products: Record<string, Product | undefined>,
): CartSummary {
  const rows = Object.entries(quantities).flatMap(([id, quantity]) =>
    products[id] ? [{ ...products[id], quantity }] : [],
  );
  const total = rows.reduce((sum, { price, quantity }) => sum + price * quantity, 0);
  return { rows, total, pending: outbox.length };
}

function adjust(
  quantities: CartState['quantities'],
  productId: string,
  by: number,
): CartState['quantities'] {
  const next = { ...quantities, [productId]: (quantities[productId] ?? 0) + by };
  return Object.fromEntries(Object.entries(next).filter(([, quantity]) => quantity > 0));
}
