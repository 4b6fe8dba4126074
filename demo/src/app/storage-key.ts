/** Other apps on the same origin, as on localhost, have a `cart` of their own. */
export const storageKeyOf = (slice: string): string => `bridge-street-pantry.${slice}`;
