import { Injectable, signal } from '@angular/core';

interface Toast {
  readonly text: string;
}

@Injectable({ providedIn: 'root' })
export class Toasts {
  readonly shown = signal<readonly Toast[]>([]);

  show(text: string): void {
    this.shown.update((toasts) => [...toasts, { text }].slice(-3));
  }

  dismiss(toast: Toast): void {
    this.shown.update((toasts) => toasts.filter((other) => other !== toast));
  }
}
