import { readFileSync } from 'node:fs';
import { Command, Option } from 'commander';
import {
  type ConnectionField,
  type ConnectionKind,
  type ConnectionPreview,
  connectionKinds,
  connectionSchema,
  NO_FIELDS,
} from '#protocol';
import { openDatabase, type StorageOptions } from '../../platform/database/database';
import { openDonorService } from './open-donor-service';
import { databaseSetting, dataSetting } from './options';

type ConnectOptions = StorageOptions & { name: string; every?: string; listFields?: boolean } & Record<string, unknown>;

/** `--database` is Laurel's own in every command. */
const optionNameOf = (key: string): string => (key === 'database' ? 'crmDatabase' : key);

/** A secret is read from a file, since other users of a machine can see a command's arguments. */
function optionsOf({ key, label, help, kind, options, required, siteFields }: ConnectionField): Option[] {
  const flag = optionNameOf(key).replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);
  const text = [label, help].filter(Boolean).join('. ');
  if (kind === 'secret') return [new Option(`--${flag}-file <file>`, `${label}, in a file; - reads standard input`)];
  if (kind === 'switch') return [new Option(`--${flag}`, text), new Option(`--no-${flag}`, 'Turn that off')];
  if (options) return [new Option(`--${flag} <choice>`, text).choices(Object.keys(options))];
  if (siteFields)
    return [new Option(`--${flag} <names>`, `${text}, parted by commas${required ? `; or ${NO_FIELDS}` : ''}`)];
  return [new Option(`--${flag} <text>`, text)];
}

function settingsIn(options: ConnectOptions, fields: ConnectionField[]): Record<string, string> {
  const settings: Record<string, string> = {};
  for (const { key, kind } of fields) {
    const value = options[kind === 'secret' ? `${key}File` : optionNameOf(key)];
    if (typeof value === 'boolean') settings[key] = value ? 'yes' : '';
    else if (typeof value === 'string') settings[key] = kind === 'secret' ? readSecret(value) : value;
  }
  return settings;
}

function readSecret(file: string): string {
  try {
    return readFileSync(file === '-' ? 0 : file, 'utf8');
  } catch {
    // The name is not repeated, since it may be the secret itself.
    throw new Error('The file with the secret cannot be read. Give its path, or - for standard input.');
  }
}

function printPreview(name: string, { donors, remarks }: ConnectionPreview): void {
  console.log(donors.length > 0 ? `${name} works. Its first donors:` : `${name} works, but it gave no donors.`);
  for (const donor of donors) console.log(`  ${donor.anonymous ? '(anonymous)' : donor.name}`);
  for (const remark of remarks) console.log(remark);
  console.log(`Run laurel sync "${name}" to bring them in. Its schedule begins then.`);
}

async function connect(kind: ConnectionKind, options: ConnectOptions): Promise<void> {
  const { name, every, listFields } = options;
  const database = await openDatabase(options);
  try {
    const donorService = await openDonorService(database, options.data);
    const before = (await donorService.connections()).find((one) => one.name.toLowerCase() === name.toLowerCase());
    if (before && before.kind !== kind)
      throw new Error(`${before.name} is another kind of source. Choose another --name.`);
    const settings = { ...before?.settings, ...settingsIn(options, connectionKinds[kind].fields) };
    const everyMinutes = every === undefined ? before?.everyMinutes : Number(every);
    const { data: input, error } = connectionSchema.safeParse({ ...before, kind, name, settings, everyMinutes });
    if (!input) throw new Error(`${error.issues[0]?.path.at(-1)?.toString()}: ${error.issues[0]?.message}`);
    if (listFields) {
      for (const [of, names] of Object.entries(await donorService.siteFields(input)))
        console.log([`Fields of a ${of}:`, ...names].join('\n  '));
      return;
    }
    const { id } = await donorService.saveConnection(input);
    console.log(`${name} is saved.`);
    if (kind === 'raisers-edge' && !before?.secrets.includes('refreshToken'))
      console.log(
        'Now open its settings in the editor, under Donors and then Sources, and choose "Connect to Blackbaud".',
      );
    else printPreview(name, await donorService.testConnection({ id }));
  } finally {
    await database.destroy();
  }
}

export const connectCommand = new Command('connect').description('set up a live source, or change one, and test it');

for (const [kind, { label, fields }] of Object.entries<{ label: string; fields: ConnectionField[] }>(connectionKinds)) {
  const command = connectCommand
    .command(kind)
    .description(label)
    .option(
      '--name <name>',
      'The name of the source. One that exists keeps the settings that are not given',
      label.replace(/ or .*/, ''),
    )
    .option('--every <minutes>', 'How often it syncs; 60 at first, and 0 is only when asked');
  for (const option of fields.flatMap(optionsOf)) command.addOption(option);
  if (fields.some(({ siteFields }) => siteFields))
    command.option('--list-fields', "Print the CRM's fields, and save nothing");
  command
    .addOption(dataSetting())
    .addOption(databaseSetting())
    .action((options: ConnectOptions) => connect(kind as ConnectionKind, options));
}
