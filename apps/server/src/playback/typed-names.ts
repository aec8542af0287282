import { type Canvas, fieldsOfKind, widgetVersionsIn } from '#canvas';
import { type Campaign, detailsOf, publicTextsOf } from '#donors';
import type { TypedName } from '#protocol';
import { donorJobThread } from '../donors/donor-files';
import { NOBODY_WITHHELD } from '../donors/privacy-check';
import type { WithheldIdentities } from '../donors/withheld-identities';

/** One version of a canvas. */
export interface CanvasInUse extends Pick<TypedName, 'canvasId' | 'state'> {
  canvas: Canvas;
}

/** Where a withheld donor's name has been typed into a canvas. Of two versions that have it, the later one is given. */
export async function findTypedNames(versions: CanvasInUse[], withheld: WithheldIdentities): Promise<TypedName[]> {
  if (withheld === NOBODY_WITHHELD) return [];
  const typed = versions.flatMap(({ canvas, ...version }) =>
    widgetVersionsIn(canvas).map((widget) => ({
      place: { ...version, canvas: canvas.name, widgetId: widget.id, widget: widget.name ?? widget.id },
      text: [
        ...fieldsOfKind(widget, 'text').map(({ value }) => String(value)),
        ...widget.interactions.flatMap(({ extra }) => extra ?? []),
      ]
        .join('\n')
        .replace(/<\/?[biu]>/gi, ''),
    })),
  );
  const found = await donorJobThread.run(
    'withheldNamesIn',
    typed.map(({ text }) => text),
    withheld,
  );
  const all = typed.flatMap(({ place }, at) => (found[at] ?? []).map((name) => ({ ...place, name })));
  return [...new Map(all.map((one) => [JSON.stringify([one.canvasId, one.widgetId, one.name]), one])).values()];
}

/** The same for the words of campaigns, which walls and phones show. */
export async function findTypedNamesInCampaigns(
  campaigns: Campaign[],
  withheld: WithheldIdentities,
): Promise<{ campaignId: string; campaign: string; name: string }[]> {
  if (withheld === NOBODY_WITHHELD) return [];
  const texts = campaigns.map((campaign) => {
    const details = detailsOf(campaigns, campaign);
    return [...publicTextsOf(details), ...details.translations.map(({ text }) => text)].join('\n');
  });
  const found = await donorJobThread.run('withheldNamesIn', texts, withheld);
  return campaigns.flatMap(({ id: campaignId, name: campaign }, at) =>
    [...new Set(found[at])].map((name) => ({ campaignId, campaign, name })),
  );
}
