/** An axis: its round marks, and where a value lies on it, from 0 to 1. */
export interface Scale {
  ticks: number[];
  place(value: number): number;
}

/** An axis from zero to at least `most`, with about `count` whole-numbered steps. */
export function linearScale(most: number, count: number): Scale {
  const rough = Math.max(1, most / count);
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= rough) ?? 10);
  const steps = Math.max(1, Math.ceil(most / step));
  return {
    ticks: Array.from({ length: steps + 1 }, (_, i) => i * step),
    place: (value) => value / (steps * step),
  };
}
