/** Receives one line of progress, or a warning. */
export type Report = (line: string) => void;
