import { TocsinError } from '../../../domain/errors.ts';

/** Something that the machine lacks. Commands show it as an error, and `doctor` as a failed check. */
export class UnmetRequirement extends TocsinError {
  readonly detail: string;
  readonly cure: string;

  constructor(detail: string, cure: string) {
    super(`${detail}. ${cure}`);
    this.detail = detail;
    this.cure = cure;
  }
}
