import type { Signal } from '@angular/core';
import type { Product } from '../api/api-models';

/** What the pages need of the catalog, with or without a Store. */
export abstract class Catalog {
  abstract readonly entities: Signal<Product[]>;
  abstract readonly entityMap: Signal<Record<string, Product | undefined>>;
  abstract readonly hasFailed: Signal<boolean>;
}
