/** One measured result of a benchmark. */
export interface Figure {
  readonly work: string;
  readonly value: number;
  readonly unit: string;
  /** In words, such as "80 MB/s or more". */
  readonly target?: string;
  readonly met?: boolean;
}
