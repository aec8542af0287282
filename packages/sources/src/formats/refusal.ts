/** Why a file is not read, in words that follow its name. Any other error in a reader means that the file is damaged. */
export class Refusal extends Error {
  constructor(
    message: string,
    readonly row?: number,
  ) {
    super(message);
  }
}

export const LOCKED = 'is locked by a password. Open it and save it as XLSX or CSV, with no password.';
