export const MAX_RECORD_BYTES = 1024 * 1024;

/** Levels of objects and arrays, the record itself included. */
export const MAX_DEPTH = 64;
