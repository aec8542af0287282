import { InvalidArgumentError, Option } from 'commander';
import { type BackupKeep, DEFAULT_BACKUP_KEEP } from '../../setup/backup/thinning';

const MAX_BASE_PATH_LENGTH = 100;

/** An option that a `LAUREL_*` variable can set too. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`LAUREL_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

/** Commander takes any value of a flag's variable for yes, even `false`. */
export function switchSetting(flag: string, description: string): Option {
  const option = setting(flag, description);
  return option.argParser(
    () => process.argv.includes(flag) || !/^(|0|false|no|off)$/i.test(process.env[option.envVar ?? ''] ?? '1'),
  );
}

export function portSetting(flags: string, description: string): Option {
  return setting(flags, description).argParser((text) => {
    if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError('A port is a number up to 65535.');
    return Number(text);
  });
}

export function addressSetting(flags: string, description: string): Option {
  return setting(flags, description).argParser((text) => {
    if (!/^https?:/i.test(text) || !URL.canParse(text))
      throw new InvalidArgumentError('An address begins with http:// or https://.');
    return text;
  });
}

export const dataSetting = (): Option =>
  setting('--data <folder>', 'where Laurel keeps what it stores').default('laurel-data');

export const postgresAddress =
  (flag: string) =>
  (text: string): string => {
    // Commander's own error would print the address, with its password.
    if (!/^postgres(ql)?:\/\//i.test(text)) throw new Error(`${flag} takes an address that begins with postgres://.`);
    return text;
  };

export const databaseSetting = (): Option =>
  setting(
    '--database <address>',
    'a PostgreSQL database, as in postgres://user:password@host/laurel; without it, SQLite',
  ).argParser(postgresAddress('--database'));

/** `donors`, `/donors` and `/donors/` are all `/donors`. */
const normalPath = (text: string): string => text.replace(/^\/?/, '/').replace(/\/$/, '');

function parseBasePath(text: string): string {
  const path = normalPath(text);
  if (path.length > MAX_BASE_PATH_LENGTH || !/^(\/[\w~-][\w.~-]*)*$/.test(path))
    throw new InvalidArgumentError(
      `It is a path such as /donors, of at most ${MAX_BASE_PATH_LENGTH} letters, digits, hyphens, dots and slashes.`,
    );
  return path;
}

export const basePathSetting = (): Option =>
  setting('--base-path <path>', 'serve everything under a path, such as /donors').argParser(parseBasePath);

export const backupKeepSetting = (): Option =>
  setting('--backup-keep <days,weeks,months>', 'of how many days, weeks and months a backup is kept')
    .default(DEFAULT_BACKUP_KEEP, Object.values(DEFAULT_BACKUP_KEEP).join())
    .argParser((text): BackupKeep => {
      if (!/^[1-9]\d{0,2}(,\d{1,3}){0,2}$/.test(text))
        throw new InvalidArgumentError(
          'It is up to three numbers below 1000, as in 7,4,6, and the first is at least 1.',
        );
      const [days = 1, weeks = 0, months = 0] = text.split(',').map(Number);
      return { days, weeks, months };
    });

export const urlSetting = (): Option =>
  setting('--url <address>', "the server's address").default(
    `http://127.0.0.1:${process.env.LAUREL_PORT ?? 4400}${normalPath(process.env.LAUREL_BASE_PATH ?? '')}`,
  );
