import { createAction, props } from '@ngrx/store';
import { bridgeActions } from 'ngrx-store-events-bridge';
import { type Kind, KINDS } from './random-twin';

const creatorOf = (kind: Kind) => createAction(`[Twin] ${kind}`, props<{ id: number }>());

export const actions = Object.fromEntries(KINDS.map((kind) => [kind, creatorOf(kind)])) as Record<
  Kind,
  ReturnType<typeof creatorOf>
>;
export const events = bridgeActions(actions);
