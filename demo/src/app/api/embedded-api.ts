import {
  HttpErrorResponse,
  type HttpInterceptorFn,
  type HttpRequest,
  HttpResponse,
} from '@angular/common/http';
import { inject } from '@angular/core';
import { first, map, NEVER, switchMap, timer } from 'rxjs';
import { ApiControls } from './api-controls';
import type { Product } from './api-models';

const PRODUCTS: Product[] = [
  { id: 'tea', name: 'Green tea', emoji: '🍵', price: 450 },
  { id: 'bread', name: 'Sourdough', emoji: '🍞', price: 600 },
  { id: 'honey', name: 'Wild honey', emoji: '🍯', price: 850 },
  { id: 'cheese', name: 'Alpine cheese', emoji: '🧀', price: 1200 },
  { id: 'olives', name: 'Olives', emoji: '🫒', price: 500 },
  { id: 'chocolate', name: 'Dark chocolate', emoji: '🍫', price: 350 },
];

/** Answers every request in the browser, so the demo needs no server. */
export const embeddedApi: HttpInterceptorFn = (request) => {
  const controls = inject(ApiControls);
  const line = [request.method, request.urlWithParams, request.serializeBody() ?? ''].join(' ');
  controls.requests.update((requests) => [...requests, line.trim()]);

  return controls.latency$.pipe(
    switchMap((latency) => (latency === Infinity ? NEVER : timer(latency))),
    first(),
    map(() => {
      if (controls.isFailing()) throw new HttpErrorResponse({ status: 503, url: request.url });
      return new HttpResponse({ body: answer(request) });
    }),
  );
};

function answer({ url, params, body }: HttpRequest<unknown>): unknown {
  switch (url) {
    case '/api/products':
      return PRODUCTS.map((product) => ({
        ...product,
        price: Math.round(product.price * (params.has('member') ? 0.9 : 1)),
      }));
    case '/api/session':
      return { user: 'Member' };
    case '/api/points':
      return { points: 10 };
    default:
      return body;
  }
}
