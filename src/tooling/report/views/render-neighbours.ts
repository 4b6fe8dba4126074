import type { SlicePlan } from '../plan/plan-models';
import { type Html, markup } from './html';

const ROW = 26;
const WIDTH = 760;
const BOX = 200;
const MAX_LABEL = 26;

/** One slice, between those that depend on it and those that it depends on. */
export function renderNeighbours(
  slice: SlicePlan,
  slices: readonly SlicePlan[],
  idOf: (slice: SlicePlan) => string,
): Html | false {
  const dependents = slices.filter(({ dependsOn }) => dependsOn.includes(slice.key));
  const dependencies = slices.filter(({ key }) => slice.dependsOn.includes(key));
  if (!dependents.length && !dependencies.length) return false;

  const height = ROW * Math.max(dependents.length, dependencies.length);
  const [left, centre, right] = [1, (WIDTH - BOX) / 2, WIDTH - BOX - 1];
  const yOf = (column: readonly SlicePlan[], row: number): number =>
    height / 2 + ROW * (row - (column.length - 1) / 2);

  const box = (one: SlicePlan, x: number, y: number): Html => {
    const label = one.key.length > MAX_LABEL ? `${one.key.slice(0, MAX_LABEL - 1)}…` : one.key;
    return markup`<a href="#${idOf(one)}" class="${one.library ? 'library' : one.stage}"><title>${one.key}</title>
      <rect x="${x}" y="${y - 10}" width="${BOX}" height="20" rx="10"/><text x="${x + BOX / 2}" y="${y + 4}">${label}</text></a>`;
  };
  const arrow = (x1: number, y1: number, x2: number, y2: number): Html => {
    const middle = (x1 + x2) / 2;
    return markup`<path d="M${x1} ${y1}C${middle} ${y1} ${middle} ${y2} ${x2 - 7} ${y2}"/><polygon points="${x2 - 7} ${y2 - 4} ${x2} ${y2} ${x2 - 7} ${y2 + 4}"/>`;
  };

  return markup`<figure><svg aria-label="The neighbours of ${slice.key}" width="${WIDTH}" viewBox="0 0 ${WIDTH} ${height}">
    ${dependents.map((one, row) => [box(one, left, yOf(dependents, row)), arrow(left + BOX, yOf(dependents, row), centre, height / 2)])}
    ${box(slice, centre, height / 2)}
    ${dependencies.map((one, row) => [box(one, right, yOf(dependencies, row)), arrow(centre + BOX, height / 2, right, yOf(dependencies, row))])}
  </svg><figcaption><small>An arrow leads to a slice that is read, or whose actions are handled.</small></figcaption></figure>`;
}
