import type { SlicePlan } from '../plan/plan-models';
import { type Html, markup } from './html';

/** The slices on a circle, in the given order, with an arrow from each to those it depends on. */
export function renderGraph(
  slices: readonly SlicePlan[],
  idOf: (slice: SlicePlan) => string,
): Html {
  const radius = Math.max(110, slices.length * 8);
  const labelRoom = 30 + 7.5 * Math.min(30, Math.max(...slices.map(({ key }) => key.length)));
  const isCrowded = slices.length > 16;
  const [halfWidth, halfHeight] = [radius + labelRoom, radius + (isCrowded ? labelRoom : 30)];
  const angles = new Map(
    slices.map(({ key }, i) => [key, (2 * Math.PI * (i + 0.5)) / slices.length - Math.PI / 2]),
  );
  const point = (angle = 0, distance = radius): string =>
    [Math.cos(angle), Math.sin(angle)].map((part) => (part * distance).toFixed(1)).join(' ');

  const nodes = slices.map((slice) => {
    const angle = angles.get(slice.key) ?? 0;
    const isLeft = Math.cos(angle) < 0;
    const rotation = isCrowded ? (angle * 180) / Math.PI + (isLeft ? 180 : 0) : 0;
    const edges = slice.dependsOn.map(
      (key) => markup`<path d="M${point(angle)} Q0 0 ${point(angles.get(key), radius - 10)}"/>`,
    );

    return markup`<g class="node">${edges}<a href="#${idOf(slice)}">
      <circle class="${slice.library ? 'library' : slice.status}" r="7" transform="translate(${point(angle)})"/>
      <text transform="translate(${point(angle)}) rotate(${rotation.toFixed(1)})" x="${isLeft ? -12 : 12}" y="4" text-anchor="${isLeft ? 'end' : 'start'}">${slice.key}</text>
    </a></g>`;
  });

  return markup`<svg aria-label="Dependencies between slices" width="${2 * halfWidth}" viewBox="${-halfWidth} ${-halfHeight} ${2 * halfWidth} ${2 * halfHeight}">
    <marker id="arrow" viewBox="0 0 8 8" refX="7" refY="4" markerWidth="8" markerHeight="8" markerUnits="userSpaceOnUse" orient="auto"><polygon points="0 0 8 4 0 8"/></marker>
    ${nodes}
  </svg>`;
}
