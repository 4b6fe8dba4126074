import { fromTesting } from '../../bridge';

export const PROVIDE_MOCK_EVENTS = fromTesting('provideMockEvents');

export const createMockEvents = (source: string): string =>
  `${fromTesting('createMockEvents')}(${source})`;
