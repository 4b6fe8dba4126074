/** A fault in the user's input. It is shown as its message alone, without a stack. */
export class UserError extends Error {}
