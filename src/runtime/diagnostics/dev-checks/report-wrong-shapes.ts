import type { Action } from '@ngrx/store';
import { bridgeError } from '../../bridge-error';
import type { DeliveryObserver } from '../../delivery/delivery-models';
import type { AnyEvent } from '../../../signals/any-event';
import { findMarker, isCreatedEvent } from '../../links/marked-types';

/** `bridgeActions` gives one type two shapes, and both type-check on either side. */
export function reportWrongShapes(report: (error: Error) => void): DeliveryObserver {
  const reportedTypes = new Set<string>();
  /** The types whose actions have been seen with a prop named `payload`. */
  const payloadTypes = new Set<string>();

  function reportOnce({ type }: Action, mistake: string): void {
    if (reportedTypes.has(type)) return;
    reportedTypes.add(type);
    report(bridgeError(`"${type}" ${mistake}`));
  }

  /** An action with no `payload` is delivered as its event. One that has that prop is ambiguous. */
  function looksLikeAction({ type, payload, ...others }: AnyEvent): boolean {
    if (payload === undefined) return false;
    const isProps = typeof payload === 'object' && !Array.isArray(payload);
    return (
      !isProps ||
      Object.keys(others).length > 0 ||
      (payloadTypes.has(type) && !('payload' in Object(payload)))
    );
  }

  return {
    translated(direction, message, result) {
      if (!result.length || findMarker(direction, message.type) !== 'bridgeActions') return;

      if (direction === 'toStore') {
        if (isCreatedEvent(message) || !looksLikeAction(message as AnyEvent)) return;
        reportOnce(
          message,
          'reached the Dispatcher in the shape of its action, so its props are lost. Use the creator that bridgeActions() returned, or toEvent().',
        );
      } else if (isCreatedEvent(message)) {
        reportOnce(
          message,
          "reached the Store in the shape of its event, so reducers do not find its props. Use the action's own creator, or toAction().",
        );
      } else if ('payload' in message) {
        payloadTypes.add(message.type);
      }
    },
  };
}
