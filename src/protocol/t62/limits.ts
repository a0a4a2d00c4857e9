/** What we send, and what we take from a peer. Checkpoint numbers have three digits. */
export const MAXIMUM_PAGES = 999;
export const MAXIMUM_PAGE_OCTETS = 256 * 1024;
