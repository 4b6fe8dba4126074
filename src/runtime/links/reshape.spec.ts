import { createAction, props } from '@ngrx/store';
import { expectTypeOf } from 'expect-type';
import { bridgeActions, toAction, toEvent } from 'ngrx-store-events-bridge';

const actions = {
  opened: createAction('opened'),
  added: createAction('added', props<{ item: string }>()),
  loaded: createAction('loaded', (ids: number[]) => ({ payload: ids })),
  filtered: createAction('filtered', props<{ text?: string }>()),
};
const events = bridgeActions(actions);
const pairs = [
  [actions.opened(), events.opened()],
  [actions.added({ item: 'a' }), events.added({ item: 'a' })],
  [actions.loaded([1]), events.loaded({ payload: [1] })],
  [actions.filtered({}), events.filtered(undefined)],
] as const;

describe('toAction and toEvent', () => {
  it.each(pairs)('reshape %j as bridgeActions does', (action, event) => {
    expect(toEvent(action)).toStrictEqual(event);
    expect(toAction(event)).toStrictEqual(action);
    expect(JSON.stringify(toAction(event))).toBe(JSON.stringify(action));
  });

  it('keep the members of a union apart', () => {
    const [action, event] = pairs[1] as (typeof pairs)[number];
    const [reshapedAction, reshapedEvent] = [toAction(event), toEvent(action)];

    expectTypeOf(reshapedAction).toExtend<typeof action>();
    expectTypeOf(reshapedEvent).toExtend<typeof event>();
    expect(reshapedAction.type === 'added' && reshapedAction.item).toBe('a');
    expect(reshapedEvent.type === 'added' && reshapedEvent.payload.item).toBe('a');
  });
});
