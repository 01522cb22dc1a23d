import { TocsinError } from '../../../domain/errors.ts';

/** Something that the machine lacks. Commands show it as an error, and `doctor` as a failed check. */
export class UnmetRequirement extends TocsinError {
  readonly detail: string;
  readonly fix: string;

  constructor(detail: string, fix: string) {
    super(`${detail}. ${fix}`);
    this.detail = detail;
    this.fix = fix;
  }
}
