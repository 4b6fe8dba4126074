/** Keeps back what the eager stores do, for the parts of the injector that start after them. */
export interface Hold {
  /** The eager stores exist. */
  stopHolding(): void;
  /** Every initializer has run. */
  release(): void;
}
