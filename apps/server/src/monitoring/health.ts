import { join, resolve } from 'node:path';
import { setTimeout as wait } from 'node:timers/promises';
import { type HealthCheck, healthChecks, type ServerStatus } from '#protocol';
import type { DonorWorkerClient } from '../donors/donor-worker-client';
import { listEarlierCopies } from '../platform/data-folder';
import { DATABASE_FILE, type Database, hasInstallation, isShared } from '../platform/database/database';
import { isDamaged, isEmptyFile, RESTORE_ADVICE } from '../platform/database/integrity';
import { DISK_RESERVE_BYTES, type DiskSpace, diskSpaceOf } from '../platform/disk';
import { version } from '../platform/package-files';
import type { NightlyBackups } from '../setup/backup/nightly-backups';
import { maintenanceThread } from '../setup/maintenance-thread';

const ANSWER_TIMEOUT_MS = 4_000;
// A large import keeps the donor worker busy for many seconds, which is no fault.
const WORKER_TIMEOUT_MS = 120_000;
const MIN_PAGE_CHECK_INTERVAL_MS = 5_000;
// Anyone may ask for /readyz, and reading every page must not become the server's main work.
const PAGE_CHECK_REST_FACTOR = 50;
const LOW_DISK = { bytes: 1e9, share: 0.1 };

const DAMAGED = 'the database is damaged';
const EMPTIED = 'the database has been emptied';

/** What is wrong with each part, in words that anyone may read. */
export type HealthReport = Partial<Record<HealthCheck, string>>;

interface HealthOptions {
  database: Database;
  dataFolder: string;
  donorService: DonorWorkerClient;
  backups: NightlyBackups | undefined;
}

const within = <Result>(answer: Promise<Result>, otherwise: () => Result): Promise<Result> =>
  Promise.race([answer, wait(ANSWER_TIMEOUT_MS, undefined, { ref: false }).then(otherwise)]);

const isLow = ({ freeBytes, totalBytes }: DiskSpace): boolean =>
  freeBytes < Math.min(LOW_DISK.bytes, LOW_DISK.share * totalBytes);

/** Looks at what the server cannot do without. */
export class Health {
  readonly #options: HealthOptions;
  /** The start has read the pages already. */
  #pages = {
    checkedAt: performance.now(),
    restMs: MIN_PAGE_CHECK_INTERVAL_MS,
    problem: undefined as string | undefined,
  };
  #checkingPages: Promise<string | undefined> | undefined;
  #ping: { since: number; problem: Promise<string | undefined> } | undefined;

  constructor(options: HealthOptions) {
    this.#options = options;
  }

  /** A reading of the database's pages that is younger than `pagesMaxAgeMs` is not repeated. */
  async check(pagesMaxAgeMs = 0): Promise<HealthReport> {
    const [database, space, donors] = await Promise.all([
      this.#checkDatabase(pagesMaxAgeMs),
      this.diskSpace(),
      this.#checkDonorWorker(),
    ]);
    const disk = space && space.freeBytes < DISK_RESERVE_BYTES ? 'the disk is full' : undefined;
    return { database, disk, donors };
  }

  /** Undefined where the file system cannot say. */
  async diskSpace(): Promise<DiskSpace | undefined> {
    const space = await diskSpaceOf(this.#options.dataFolder).catch(() => undefined);
    return space?.totalBytes ? space : undefined;
  }

  /** For administrators: the same with what to do about it, and with what does not stop the server yet. */
  async problems(pagesMaxAgeMs = 0): Promise<ServerStatus['problems']> {
    const { dataFolder, backups } = this.#options;
    const [report, space] = await Promise.all([this.check(pagesMaxAgeMs), this.diskSpace()]);
    if (!report.disk && space && isLow(space)) report.disk = 'the disk is nearly full';
    const advice: Record<HealthCheck, string> = {
      database: `The walls play on${[DAMAGED, EMPTIED].includes(report.database ?? '') ? `. ${RESTORE_ADVICE}` : ', and changes are refused'}`,
      disk: `Make room where ${resolve(dataFolder)} lies`,
      donors: "The walls keep their names. The server's log has the cause",
    };
    const problems: ServerStatus['problems'] = healthChecks.flatMap((of) =>
      report[of] ? { of, text: `${report[of].replace('the', 'The')}. ${advice[of]}.` } : [],
    );
    if (backups?.failure)
      problems.push({ of: 'backup', text: `The latest backup has failed. ${backups.failure.reason}` });
    return problems;
  }

  async status(): Promise<ServerStatus> {
    const { database, dataFolder, backups } = this.#options;
    const space = await this.diskSpace();
    return {
      version,
      problems: await this.problems(),
      database: isShared(database) ? 'PostgreSQL' : 'SQLite',
      disk: space ? { folder: resolve(dataFolder), ...space } : null,
      earlierCopies: await listEarlierCopies(dataFolder),
      backups: (await backups?.status()) ?? null,
    };
  }

  async #checkDatabase(pagesMaxAgeMs: number): Promise<string | undefined> {
    const { database, dataFolder } = this.#options;
    const file = isShared(database) ? undefined : join(dataFolder, DATABASE_FILE);
    // An open connection goes on reading a file that has been deleted.
    if (file && isEmptyFile(file)) return EMPTIED;
    const answer = hasInstallation(database).then(
      (isThere) => (isThere ? undefined : EMPTIED),
      (error: Error) => (isDamaged(error) ? DAMAGED : 'the database cannot be reached'),
    );
    const problem = await within(answer, () => 'the database does not answer');
    return problem || !file ? problem : this.#checkPages(file, pagesMaxAgeMs);
  }

  async #checkPages(file: string, maxAgeMs: number): Promise<string | undefined> {
    const began = performance.now();
    if (began - this.#pages.checkedAt < Math.max(maxAgeMs, this.#pages.restMs)) return this.#pages.problem;
    this.#checkingPages ??= maintenanceThread
      .run('checkPages', file)
      .then(
        () => undefined,
        (error: Error) => (isDamaged(error) ? DAMAGED : this.#pages.problem),
      )
      .then((problem) => {
        const checkedAt = performance.now();
        const restMs = Math.max(MIN_PAGE_CHECK_INTERVAL_MS, PAGE_CHECK_REST_FACTOR * (checkedAt - began));
        this.#pages = { checkedAt, restMs, problem };
        this.#checkingPages = undefined;
        return problem;
      });
    return within(this.#checkingPages, () => this.#pages.problem);
  }

  /** A worker that has died is started again by this, and is a problem only if that fails. */
  async #checkDonorWorker(): Promise<string | undefined> {
    const { donorService } = this.#options;
    if (!donorService.hasBeenNeeded) return undefined;
    this.#ping ??= {
      since: performance.now(),
      problem: donorService
        .call('ping')
        .then(
          () => undefined,
          () => "the donors' process cannot start",
        )
        .finally(() => {
          this.#ping = undefined;
        }),
    };
    const { since, problem } = this.#ping;
    return within(problem, () =>
      performance.now() - since > WORKER_TIMEOUT_MS ? "the donors' process does not answer" : undefined,
    );
  }
}
