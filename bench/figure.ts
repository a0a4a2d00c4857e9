/** One measured result of a benchmark. */
export interface Figure {
  readonly work: string;
  readonly value: number;
  readonly unit: string;
  /** In words, such as "80 MB/s or more". */
  readonly target?: string;
  readonly met?: boolean;
}

const amount = (limit: number, unit: string): string => `${limit.toLocaleString('en')} ${unit}`;

export function atMost(limit: number, figure: Figure): Figure {
  return { ...figure, target: `${amount(limit, figure.unit)} or less`, met: figure.value <= limit };
}

export function atLeast(limit: number, figure: Figure): Figure {
  return { ...figure, target: `${amount(limit, figure.unit)} or more`, met: figure.value >= limit };
}

export function under(limit: number, figure: Figure): Figure {
  return { ...figure, target: `Under ${amount(limit, figure.unit)}`, met: figure.value < limit };
}
