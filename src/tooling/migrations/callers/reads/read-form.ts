import type { Edit } from '../../../edits';

/** A form in which a read can take a member. It gets its expression: `this.cartStore.total`. */
export type ReadForm = (member: string) => Edit[];
