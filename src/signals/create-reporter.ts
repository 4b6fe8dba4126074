import { ErrorHandler, type Injector } from '@angular/core';

/** Returns a function that passes errors to `ErrorHandler` and never throws. */
export function createReporter(injector: Injector): (error: Error) => void {
  let isReporting = false;

  return (error) => {
    // An ErrorHandler that dispatches may hit the same fault again, and so on without end.
    if (isReporting) return console.error(error);

    isReporting = true;
    try {
      // Looked up late, because an ErrorHandler often injects the Store.
      injector.get(ErrorHandler).handleError(error);
    } catch (handlerError) {
      // The ErrorHandler has thrown, or the injector has been destroyed.
      console.error(handlerError, error);
    }
    isReporting = false;
  };
}
