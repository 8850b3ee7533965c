export interface Bar {
  first: number;
  last: number;
  count: number;
}

const WIDTHS = [1, 2, 5, 10, 20, 25, 50, 100, 250, 500];

/** Years in order, gathered into at most `most` bars of a round width. Bars with nothing in them are kept. */
export function histogram(years: readonly (readonly [number, number])[], most: number): Bar[] {
  const earliest = years[0]?.[0];
  const latest = years.at(-1)?.[0];
  if (earliest === undefined || latest === undefined) return [];
  const barsAt = (width: number): number => Math.floor(latest / width) - Math.floor(earliest / width) + 1;
  const width = WIDTHS.find((candidate) => barsAt(candidate) <= most) ?? 1000;
  const start = earliest - (earliest % width);
  const bars = Array.from({ length: barsAt(width) }, (_, at) => ({
    first: start + at * width,
    last: start + (at + 1) * width - 1,
    count: 0,
  }));
  for (const [year, count] of years) (bars[Math.floor((year - start) / width)] as Bar).count += count;
  return bars;
}
