/** Each stage is loaded by itself, so `done` really runs without the classic cart. */
export const CART_STAGES = {
  classic: () => import('./classic/cart.providers'),
  shadow: () => import('./shadow/cart.providers'),
  switched: () => import('./switched/cart.providers'),
  done: () => import('./done/cart.providers'),
};

export type CartStage = keyof typeof CART_STAGES | 'no-store';

export function currentCartStage(): CartStage {
  const stage = new URLSearchParams(location.search).get('cart') ?? '';
  return stage === 'no-store' || Object.hasOwn(CART_STAGES, stage)
    ? (stage as CartStage)
    : 'shadow';
}
