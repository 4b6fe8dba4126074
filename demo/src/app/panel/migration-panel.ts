import { JsonPipe } from '@angular/common';
import { Component, computed, inject } from '@angular/core';
import { getState } from '@ngrx/signals';
import { Store } from '@ngrx/store';
import { injectBridgeTrace, injectParityCheck } from 'ngrx-store-events-bridge';
import { ApiControls } from '../api/api-controls';
import { type CartStage, currentCartStage } from '../cart/cart-stages';
import { INSPECTED_STORE } from './inspected-store';
import { ParityLog } from './parity-log';

const STAGE_NOTES: Record<CartStage, string> = {
  classic: 'A classic reducer and effect run the cart.',
  shadow: 'A SignalStore runs beside the classic cart, and every step is compared.',
  switched: 'The SignalStore owns the cart. Classic code reads its mirror.',
  done: 'No classic cart code is loaded. The mirror stays, for the root meta-reducers.',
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
  protected readonly parity = this.stage === 'shadow' ? injectParityCheck('cart') : undefined;

  private readonly trace = injectBridgeTrace();
  protected readonly crossings = computed(() => [...this.trace()].reverse());

  private readonly signalStore = inject(INSPECTED_STORE, { optional: true });
  protected readonly signalState = computed(() => this.signalStore && getState(this.signalStore));
  protected readonly classicState = inject<Store<{ cart?: object }>>(Store).selectSignal(
    ({ cart }) => cart,
  );
}
