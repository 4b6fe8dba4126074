import { performance } from 'node:perf_hooks';

const filter = new RegExp(process.argv[2] ?? '', 'i');

const wallTime = () => performance.now();

/** Counts the garbage collector's threads too. It is coarser, so it needs long runs. */
export function cpuTime() {
  const { user, system } = process.cpuUsage();
  return user + system;
}

const quantile = (values, q) =>
  values.toSorted((a, b) => a - b)[Math.round((values.length - 1) * q)];

/**
 * Times `subject` and `reference` in pairs, alternating which goes first, and prints the median
 * of the ratios with their quartiles.
 */
export function compare(
  title,
  subject,
  reference,
  { pairs = 2001, warmUp = 300, clock = wallTime } = {},
) {
  if (!filter.test(title)) return;

  function time(work, pair) {
    const start = clock();
    work(pair);
    return clock() - start;
  }

  const ratios = Array.from({ length: warmUp + pairs }, (_, i) => {
    const [first, second] =
      i % 2 ? [time(subject, i), time(reference, i)] : [time(reference, i), time(subject, i)];
    return i % 2 ? first / second : second / first;
  }).slice(warmUp);

  const [low, median, high] = [0.25, 0.5, 0.75].map((q) => quantile(ratios, q).toFixed(2));
  console.log(`${title.padEnd(72)} ${median}×  (${low}–${high})`);
}
