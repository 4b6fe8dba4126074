export interface Product {
  id: string;
  name: string;
  emoji: string;
  /** In cents. */
  price: number;
}

export interface Review {
  productId: string;
  stars: number;
}
