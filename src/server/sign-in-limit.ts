import { RecentMap } from '../domain/recent-map.ts';

const MAX_FAILURES = 10;
const WINDOW_MS = 5 * 60_000;
const MAX_CLIENTS = 10_000;

interface Failures {
  since: number;
  count: number;
  /** Hashes of the different tokens that were tried. */
  guesses: Set<string>;
}

/** Counts the wrong tokens from each address, in memory. */
export class SignInLimit {
  readonly #clients = new RecentMap<Failures>(MAX_CLIENTS);

  /** Returns the seconds that the client must now wait, or 0 if it is still within its limit. */
  fail(client: string, guess: string): number {
    const failures = this.#current(client) ?? { since: Date.now(), count: 0, guesses: new Set() };
    this.#clients.set(client, failures);
    if (failures.guesses.size < MAX_FAILURES) failures.guesses.add(guess);
    return ++failures.count > MAX_FAILURES ? Math.ceil((failures.since + WINDOW_MS - Date.now()) / 1000) : 0;
  }

  /** A program that repeats one outdated token is not guessing, and must not lock out others at its address. */
  isGuessing(client: string): boolean {
    return (this.#current(client)?.guesses.size ?? 0) >= MAX_FAILURES;
  }

  #current(client: string): Failures | undefined {
    const failures = this.#clients.get(client);
    return failures && Date.now() - failures.since < WINDOW_MS ? failures : undefined;
  }
}
