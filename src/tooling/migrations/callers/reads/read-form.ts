import type { Edit } from '../../../edits';

/** A form in which a read can take a signal. `signal` is its expression: `this.cartStore.total`. */
export type ReadForm = (signal: string) => Edit[];
