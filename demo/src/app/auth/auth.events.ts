import { bridgeActions } from 'ngrx-store-events-bridge';
import { AuthActions } from './auth.actions';

const { loggedIn, loggedOut, reviewFailed } = AuthActions;

export const authEvents = bridgeActions({ loggedIn, loggedOut, reviewFailed });
