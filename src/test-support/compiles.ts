/** A type test. `tsc` checks the `*.types.ts` files; nothing runs them. */
export declare function compiles(title: string, code: (...args: never[]) => void): void;
