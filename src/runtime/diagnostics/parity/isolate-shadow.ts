import type { StoreState } from '../../state/store-state';
import { createIsolator } from './create-isolator';

type Copy = (value: unknown) => unknown;

/** A root store meets its route's parity check again each time that the route is opened. */
const isolated = /* @__PURE__ */ new WeakMap<StoreState, Copy>();

/** Parts a shadow's state from the live slice's. Returns the function that copies a value for it. */
export function isolateShadow(source: StoreState): Copy {
  const copy = isolated.get(source) ?? isolateAnew(source);
  isolated.set(source, copy);
  return copy;
}

function isolateAnew(source: StoreState): Copy {
  let isolate = createIsolator();
  const { host } = source;

  const state = source.read();
  if (!source.isBlank(state) || !host) source.write(isolate(state));
  if (host) {
    const { reduce } = host;
    host.reduce = (current, action) => isolate(reduce(current, isolate(action)));
  }

  return (value) => {
    // The copies so far stand for a state that the Store has overruled.
    isolate = createIsolator();
    return isolate(value);
  };
}
