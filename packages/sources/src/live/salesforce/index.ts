import type { Connector, ConnectorContext } from '../connector';
import { type CrmRecords, crmDonors, type Merge, mergeOf } from '../crm-donors';
import { type DonorCells, giftTable, roleOfField } from '../gift-table';
import { GiftTypes } from '../gift-types';
import { type ChosenFields, chooseFields, isAnonymousGift, type SiteField, siteCells } from '../site-fields';
import { type FieldDescription, SalesforceApi } from './api';
import type { CopiedObject, Row } from './copied-object';
import { nonprofitCloud } from './nonprofit-cloud';
import { npsp } from './npsp';
import type { ObjectSpec, Preset } from './preset';
import { copyObjects, type ObjectQuery, sampleObjects } from './query';

/** These hold several values, or a file. */
const UNREADABLE_TYPES = /^(address|location|base64)$/;

interface SalesforceField extends SiteField {
  object: string;
  apiName: string;
  isFormula: boolean;
}

const presetOf = ({ settings }: ConnectorContext): Preset =>
  settings.preset === 'nonprofit-cloud' ? nonprofitCloud : npsp;

function siteFieldsOf({ object }: ObjectSpec, described: FieldDescription[]): SalesforceField[] {
  const fields = described.filter(({ name, type }) => /^\w+$/.test(name) && !UNREADABLE_TYPES.test(type));
  // A site's own fields are the likelier choice.
  fields.sort((a, b) => Number(b.custom) - Number(a.custom));
  return fields.map(({ name, label, calculated }) => {
    const isUnique = fields.filter((other) => other.label === label).length === 1;
    return {
      name: isUnique ? `${object}: ${label.replaceAll(',', '')}` : `${object}.${name}`,
      label,
      aliases: [`${object}.${name}`, name, label],
      object,
      apiName: name,
      isFormula: calculated,
    };
  });
}

async function describeSite(
  api: SalesforceApi,
  specs: ObjectSpec[],
): Promise<Record<'donor' | 'gift', SalesforceField[]>> {
  const site = { donor: [] as SalesforceField[], gift: [] as SalesforceField[] };
  for (const spec of specs)
    if (spec.holds) site[spec.holds].push(...siteFieldsOf(spec, await api.describe(spec.object)));
  return site;
}

function queryOf(spec: ObjectSpec, site: SalesforceField[], chosen: ChosenFields<SalesforceField>): ObjectQuery {
  const isOwn = ({ object }: SalesforceField): boolean => object === spec.object;
  const wishes = [...chosen.anonymity, ...chosen.giftAnonymity, ...chosen.recognition].filter(isOwn);
  const more = chosen.more.filter(isOwn);
  const optional = Object.entries(spec.optional ?? {}).flatMap(([field, sign]) =>
    site.some((one) => isOwn(one) && one.apiName === sign) ? field : [],
  );
  const own = [...wishes, ...more].map(({ apiName }) => apiName).filter((name) => !/^(Id|IsDeleted)$/.test(name));
  return {
    ...spec,
    fields: [...new Set([...spec.fields, ...optional, ...(spec.isMergeable ? ['MasterRecordId'] : []), ...own])],
    isAlwaysWhole: [...wishes, ...more.filter(({ label }) => roleOfField(label))].some(({ isFormula }) => isFormula),
  };
}

/** The currency that most gifts are in, where the site has several. */
function usualCurrency(copies: CopiedObject[]): string {
  const counts = new Map<string, number>();
  for (const copy of copies.filter(({ fields }) => fields.includes('CurrencyIsoCode')))
    for (const row of copy.rows())
      counts.set(row.text('CurrencyIsoCode'), (counts.get(row.text('CurrencyIsoCode')) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? '';
}

function recordsIn(
  copies: CopiedObject[],
  chosen: ChosenFields<SalesforceField>,
  context: ConnectorContext,
): CrmRecords {
  const preset = presetOf(context);
  const copy = (name: string): CopiedObject => copies.find(({ object }) => object === name) as CopiedObject;
  const donorCopies = preset
    .objects(context.settings)
    .flatMap(({ object, holds }) => (holds === 'donor' ? copy(object) : []));
  const readerOf = (row: Row) => (field: SalesforceField) =>
    field.object !== row.of.object ? undefined : field.apiName === 'Id' ? row.id : row.text(field.apiName);
  function cellsIn(row: Row): DonorCells {
    const { hide, fields } = siteCells(chosen, readerOf(row));
    return { donor: { ...preset.nameOf(row), id: row.id, hide }, fields };
  }

  const merges = new Map<string, Merge>();
  for (const donors of donorCopies)
    for (const row of donors.allRows())
      if (row.text('MasterRecordId')) merges.set(row.id, mergeOf(cellsIn(row), row.text('MasterRecordId')));
  const types = new GiftTypes(preset.moneyTypes, context.settings.giftTypes);
  const currency = usualCurrency(copies);
  let foreign = 0;
  return {
    merges,
    households: () => preset.households(copy),
    cellsOf(id) {
      const row = donorCopies.find(({ records }) => records.has(id))?.get(id);
      return row && cellsIn(row);
    },
    *gifts() {
      for (const gift of preset.gifts(copy)) {
        const { row, parent, type } = gift;
        if (type && !types.counts(type)) continue;
        const isAnonymous = [row, parent].some((one) => one && isAnonymousGift(chosen, readerOf(one)));
        if ((row.text('CurrencyIsoCode') || currency) === currency) yield Object.assign(gift, { isAnonymous });
        else foreign++;
      }
    },
    remarks: () => [
      ...chosen.remarks,
      ...types.remarks(),
      ...(foreign > 0
        ? [`${foreign.toLocaleString('en')} of its gifts are not in ${currency}, and were not counted.`]
        : []),
    ],
  };
}

export const salesforce: Connector = {
  async siteFields(context) {
    const { donor, gift } = await describeSite(new SalesforceApi(context), presetOf(context).objects(context.settings));
    return { donor: donor.map(({ name }) => name), gift: gift.map(({ name }) => name) };
  },
  async read(context) {
    const api = new SalesforceApi(context);
    const specs = presetOf(context).objects(context.settings);
    const site = await describeSite(api, specs);
    const chosen = chooseFields('Salesforce', context.settings, site);
    const queries = specs.map((spec) => queryOf(spec, [...site.donor, ...site.gift], chosen));
    const copies = await (context.preview ? sampleObjects : copyObjects)(context, api, queries);
    return giftTable(chosen.headers, () => crmDonors(recordsIn(copies, chosen, context), context));
  },
};
