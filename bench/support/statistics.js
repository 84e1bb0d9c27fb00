function quantile(values, share) {
  const sorted = values.toSorted((a, b) => a - b);
  const position = (sorted.length - 1) * share;
  const below = sorted[Math.floor(position)];
  return below + (sorted[Math.ceil(position)] - below) * (position % 1);
}

export const median = (values) => quantile(values, 0.5);

/** The ratio of the medians, with the quartiles of the values over the same baseline. */
export function ratio(values, baseline) {
  const unit = median(baseline);
  return { value: median(values) / unit, low: quantile(values, 0.25) / unit, high: quantile(values, 0.75) / unit };
}

/** Runs each trial once per round, and starts each round elsewhere, so that drift and order favour none. */
export function interleave(rounds, trials) {
  const samples = trials.map(() => []);
  for (let round = 0; round < rounds; round++) {
    const first = Math.floor((round * trials.length) / rounds);
    for (let step = 0; step < trials.length; step++) {
      const index = (first + step) % trials.length;
      samples[index].push(trials[index]());
    }
  }
  return samples;
}
