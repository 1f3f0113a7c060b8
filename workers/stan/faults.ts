import type { ErrorKind } from '../../shared/errors.ts';

/** Values that a function, a constraint or `reject` refuses. The density is 0 there. */
export class Rejection {
  readonly reason: string;

  constructor(reason: string) {
    this.reason = reason;
  }
}

/** A mistake that no other position would mend, such as sizes that differ. Whoever runs the program adds the place. */
export class Mistake extends Error {
  readonly kind: ErrorKind;

  constructor(message: string, kind: ErrorKind = 'invalid-request') {
    super(message);
    this.kind = kind;
  }
}
