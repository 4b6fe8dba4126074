import { imported } from './editing';

export const BRIDGE = 'ngrx-store-events-bridge';

export const fromBridge = (name: string): string => imported(name, BRIDGE);
