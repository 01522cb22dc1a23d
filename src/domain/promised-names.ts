// Names from the time when Tocsin had one city. Programs and stored data rely on them, so they stay as they are.

/** The default city's collection in Chroma. */
export const DEFAULT_COLLECTION = 'nyc_disease_surveillance';

/** The values of a scraped record's `source` field that mark it as a complaint, and as a press release. */
export const COMPLAINT_MARKER = 'nyc_311';
export const PRESS_MARKER = 'nyc_doh_press_release';
