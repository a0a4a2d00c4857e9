/** The rows of a Minitel, in 40 columns and in 80. */
export const STATUS_ROW = 0;
export const FIRST_ROW = 1;
export const LAST_ROW = 24;
