import { basename } from 'node:path';
import { Command, Option } from 'commander';
import { type Answers, changeKinds, type DateOrder, dateOrders } from '#donors';
import { AuditLog } from '../../auth/audit-log';
import type { Progress } from '../../donors/imports/staging';
import type { StorageOptions } from '../../platform/database/database';
import { openDatabase } from '../../platform/database/database';
import {
  answerOption,
  checkAnswers,
  checkDonorFile,
  FILE_FORMATS,
  headerRowOption,
  problemLines,
  questionLines,
} from './file-report';
import { openDonorService } from './open-donor-service';
import { databaseSetting, dataSetting } from './options';

const BAR_WIDTH = 30;

interface Flags extends StorageOptions {
  commit?: boolean;
  breakPromises?: boolean;
  source?: string;
  mode?: 'add' | 'replace';
  sheet?: string;
  dateOrder?: DateOrder;
  headerRow?: number;
  answer?: Answers;
}

/** A bar on a terminal; in a log, a line for each step. */
export function progressBar(): Progress & { end(): void } {
  const { stderr } = process;
  let last = '';
  const draw: Progress = (doing, share) => {
    const done = Math.round(Math.min(share, 1) * BAR_WIDTH);
    const line = stderr.isTTY ? `\r\x1b[K[${'#'.repeat(done).padEnd(BAR_WIDTH, '.')}] ${doing}` : `${doing}…\n`;
    if (line !== last) stderr.write(line);
    last = line;
  };
  return Object.assign(draw, { end: () => void (stderr.isTTY && stderr.write('\r\x1b[K')) });
}

export const importCommand = new Command('import')
  .description('say what a donor file would change in the stored donors, and with --commit change it')
  .argument('<file>', FILE_FORMATS)
  .option('--commit', 'make the changes; a running server shows them at once')
  .option('--break-promises', 'commit although it breaks what a gift agreement has promised')
  .option('--source <name>', 'the source that it goes into; without it, the last one')
  .addOption(
    new Option('--mode <mode>', "add to the source's earlier rows, or replace them; without it, as last time").choices([
      'add',
      'replace',
    ]),
  )
  .option('--sheet <name>', "a workbook's sheet")
  .addOption(new Option('--date-order <order>', 'how to read 03/04/2025').choices(dateOrders))
  .addOption(headerRowOption())
  .addOption(answerOption())
  .addOption(dataSetting())
  .addOption(databaseSetting())
  .action(
    async (
      path: string,
      { commit, breakPromises, source, mode, sheet, dateOrder, headerRow, answer, ...storage }: Flags,
    ) => {
      await checkDonorFile(path);
      const database = await openDatabase(storage);
      const bar = progressBar();
      try {
        const { imports } = await openDonorService(database, storage.data, bar);
        const settings = {
          ...(mode && { mode }),
          ...(sheet && { sheet }),
          ...(dateOrder && { dateOrder }),
          headerRow,
          answers: answer,
        };
        const staging = await imports.stage({ path, file: basename(path), source, settings });
        const { id, rows, donors, assumed, changes, settings: used } = staging.view();
        try {
          checkAnswers(answer, staging.questions, staging.account);
        } catch (error) {
          await imports.discard(id);
          throw error;
        }
        const { broken } = await imports.breachesOf(staging);
        const changed = commit ? await imports.commit(id, null, breakPromises) : await imports.discard(id);
        const { problems } = staging;
        if (changed)
          await new AuditLog(database).record('laurel import', `committed an import into ${staging.source.name}`);
        bar.end();
        // Counts and no names, since this may go into a log.
        console.log(
          [
            `${rows} rows, ${donors} donors, to ${used.mode === 'add' ? 'add to' : 'replace'} the source "${staging.source.name}".`,
            ...assumed.map((line) => `  ${line}`),
            ...problemLines(problems),
            ...questionLines(staging.questions),
            ...(broken.length > 0 ? [`Promises to donors that it breaks: ${broken.length}.`] : []),
            changeKinds
              .map((kind) => `${changes[kind].count} ${kind}`)
              .join(', ')
              .concat('.'),
            commit
              ? changed
                ? 'Committed.'
                : 'Nothing has changed.'
              : 'Nothing was changed. Add --commit to make these changes.',
          ].join('\n'),
        );
      } finally {
        bar.end();
        await database.destroy();
      }
    },
  );
