import { imported } from '../../../edits';

const TESTING = 'ngrx-store-events-bridge/testing';

export const PROVIDE_MOCK_EVENTS = imported('provideMockEvents', TESTING);

export const createMockEvents = (source: string): string =>
  `${imported('createMockEvents', TESTING)}(${source})`;
