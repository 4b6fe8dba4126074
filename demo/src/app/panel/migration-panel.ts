import { JsonPipe } from '@angular/common';
import { Component, computed, inject } from '@angular/core';
import { getState, patchState, type WritableStateSource } from '@ngrx/signals';
import { ApiControls } from '../api/api-controls';
import { type CartStage, currentCartStage } from '../cart/cart-stages';
import { INSPECTED_STORE } from './inspected-store';
import { ParityLog } from './parity-log';
import { STORE_VIEW } from './store-view';

const STAGE_NOTES: Record<CartStage, string> = {
  classic: 'A classic reducer and effect run the cart.',
  shadow: 'A SignalStore runs beside the classic cart, and every step is compared.',
  switched: 'The SignalStore owns the cart. Classic code reads its mirror.',
  done: 'No classic cart code is loaded. The mirror stays, for the root meta-reducers.',
  'no-store': 'No Store and no bridge are loaded. The stores save and reset their own state.',
};

@Component({
  selector: 'app-migration-panel',
  imports: [JsonPipe],
  host: { role: 'complementary', 'aria-label': 'Migration' },
  templateUrl: './migration-panel.html',
  styleUrl: './migration-panel.css',
})
export class MigrationPanel {
  protected readonly stage = currentCartStage();
  protected readonly stages = Object.keys(STAGE_NOTES);
  protected readonly stageNote = STAGE_NOTES[this.stage];

  protected readonly api = inject(ApiControls);
  protected readonly parityLog = inject(ParityLog);
  protected readonly view = inject(STORE_VIEW, { optional: true });
  protected readonly parity = this.view?.parity;
  protected readonly crossings = computed(() => [...(this.view?.trace() ?? [])].reverse());

  private readonly signalStore = inject(INSPECTED_STORE, { optional: true });
  protected readonly signalState = computed(() => this.signalStore && getState(this.signalStore));
  protected readonly classicState = computed(() => this.view?.cart());

  protected plantBug(isPlanted: boolean): void {
    this.parityLog.hasPlantedBug.set(isPlanted);
    if (isPlanted) return;
    // What the bug has lost would otherwise differ for good.
    patchState(this.signalStore as WritableStateSource<object>, this.classicState() ?? {});
    this.parityLog.mismatches.set([]);
  }
}
