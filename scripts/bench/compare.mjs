import { performance } from 'node:perf_hooks';

const filter = new RegExp(process.argv[2] ?? '', 'i');

function time(work, pair) {
  const start = performance.now();
  work(pair);
  return performance.now() - start;
}

const quantile = (values, q) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * q)];

/**
 * Times `subject` and `reference` in pairs, alternating which goes first, and prints the median
 * of the ratios with their quartiles.
 */
export function compare(title, subject, reference, { pairs = 2001, warmUp = 300 } = {}) {
  if (!filter.test(title)) return;

  const ratios = Array.from({ length: warmUp + pairs }, (_, i) => {
    const [first, second] =
      i % 2 ? [time(subject, i), time(reference, i)] : [time(reference, i), time(subject, i)];
    return i % 2 ? first / second : second / first;
  }).slice(warmUp);

  const [low, median, high] = [0.25, 0.5, 0.75].map((q) => quantile(ratios, q).toFixed(2));
  console.log(`${title.padEnd(72)} ${median}×  (${low}–${high})`);
}
