import { createAction, props } from '@ngrx/store';
import type { Review } from '../api/api-models';

export const starsChosen = createAction('[Reviews] Stars Chosen', props<Review>());
export const reviewSubmitted = createAction('[Reviews] Submitted', props<{ payload: Review }>());
