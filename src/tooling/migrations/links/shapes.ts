import { fromBridge } from '../bridge';
import type { LinkedEvent } from './create-linker';

/** Whether all these events have their actions' shape, none has, or some have. */
export function shapeOf(events: readonly LinkedEvent[]): LinkedEvent['shape'] | 'mixed' {
  const telling = events.filter(({ isBare }) => !isBare);
  const [shape = 'props', other] = new Set(
    (telling.length ? telling : events).map((one) => one.shape),
  );
  return other ? (telling.length ? 'mixed' : 'props') : shape;
}

/** One list, or those with their actions' shape and then the others. */
export function splitByShape(events: readonly LinkedEvent[]): (readonly LinkedEvent[])[] {
  return shapeOf(events) === 'mixed'
    ? (['same', 'props'] as const).map((shape) => events.filter((one) => one.shape === shape))
    : [events];
}

/** The code that gives `message`, which may be any of these events or their actions, the other shape. */
export function writeConversion(
  helper: 'toAction' | 'toEvent',
  message: string,
  events: readonly LinkedEvent[],
): string {
  const converted = `${fromBridge(helper)}(${message})`;
  const shape = shapeOf(events);
  if (shape !== 'mixed') return shape === 'same' ? message : converted;

  const [same, others] = splitByShape(events.filter(({ isBare }) => !isBare));
  const [listed, then, otherwise] =
    same.length <= others.length ? [same, message, converted] : [others, converted, message];
  const types = [...new Set(listed.map(({ text }) => `${text}.type`))];
  const test =
    types.length > 1
      ? `[${types.join(', ')}].some((type) => type === ${message}.type)`
      : `${message}.type === ${types[0]}`;
  return `${test} ? ${then} : ${otherwise}`;
}
