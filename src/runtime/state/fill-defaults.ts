import { isPlain, overlay } from './slice';

/** `value` with the members of `defaults` that it lacks, at any depth. An array is one value. */
export function fillDefaults(value: unknown, defaults: unknown): unknown {
  if (value === undefined) return defaults;
  if (!isPlain(value) || !isPlain(defaults) || Array.isArray(value)) return value;

  const filled = Object.keys(defaults).map((key) => [key, fillDefaults(value[key], defaults[key])]);
  return overlay(value, Object.fromEntries(filled));
}
