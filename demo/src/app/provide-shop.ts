import { provideHttpClient, withInterceptors } from '@angular/common/http';
import { type EnvironmentProviders, provideZonelessChangeDetection } from '@angular/core';
import { type LoadChildren, provideRouter, withRouterConfig } from '@angular/router';
import { embeddedApi } from './api/embedded-api';
import { CatalogPage } from './catalog/catalog-page';

/** What every stage has. */
export function provideShop(loadReviews: LoadChildren): EnvironmentProviders[] {
  return [
    provideZonelessChangeDetection(),
    provideHttpClient(withInterceptors([embeddedApi])),
    provideRouter(
      [
        { path: '', pathMatch: 'full', component: CatalogPage },
        { path: 'reviews', loadChildren: loadReviews },
        { path: '**', redirectTo: '' },
      ],
      withRouterConfig({ defaultQueryParamsHandling: 'preserve' }),
    ),
  ];
}
