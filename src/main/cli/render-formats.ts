/** What `teletex videotex render` can write. */
export const RENDER_FORMATS = ['txt', 'json', 'png', 'draft'] as const;
