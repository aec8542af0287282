// The sample gala, made over for a real campaign. It goes by the ids in canvases/gala/canvas.json.
import type { Page, Widget } from '#canvas';
import { type Campaign, type CampaignDetails, detailsOf, latestListOf } from '#donors';
import type { CanvasContent } from '#protocol';
import { contentOf } from '../../canvases/content';
import type { MediaStore } from '../../media/media-store';
import { HttpError } from '../../platform/http-error';
import { storeTemplate } from './templates';

const TEMPLATE = 'gala';
const COUNTERS = ['panes', 'trees', 'visits'];
/** Without the band of figures at the foot, the rest moves down by this much. */
const BAND_SHIFT = 90;

/** The widgets and pages that are the sample's own, or for which the campaign has nothing. */
function unusedIds({ grant }: Campaign, details: CampaignDetails): Set<string> {
  const { story, updates, impact, budget, nextStepAt } = details;
  return new Set([
    ...['host', 'sample', 'achieved-sample', 'to-en', 'to-es'],
    ...COUNTERS.slice(impact.length),
    ...(grant ? [] : ['match']),
    ...(nextStepAt ? [] : ['next']),
    ...(impact.length > 0 ? [] : ['goals-title']),
    ...(budget.length > 0 ? [] : ['budget-title']),
    ...(impact.length > 0 || nextStepAt ? [] : ['band']),
    ...(story || updates.length > 0 ? [] : ['to-impact', 'to-main', 'achieved', 'story']),
  ]);
}

function madeOver(widget: Widget, campaign: Campaign, { impact }: CampaignDetails): Widget {
  const { id, props } = widget;
  const measure = impact[COUNTERS.indexOf(id)];
  const own: Record<string, Widget['props']> = {
    // A Text would read these as markup and variables.
    title: { text: campaign.name.replace(/[<>]|\$(?=\{)/g, ''), shrink: true },
    donors: campaign.donorGoal ? {} : { text: 'Donors so far: ${donor_count}' },
    latest: { lists: [{ name: 'Latest donors', source: { list: latestListOf(campaign.id) } }] },
  };
  return {
    ...widget,
    ...(measure && { name: measure.label }),
    props: {
      ...props,
      ...(props.campaign ? { campaign: campaign.id } : {}),
      ...(measure && { figure: measure.id }),
      ...own[id],
    },
  };
}

/** Shares the band's width among the figures that are left, or closes the gap where there is no band. */
function rearranged(widgets: Widget[]): Widget[] {
  const band = widgets.find(({ id }) => id === 'band');
  if (!band)
    return widgets.map((one) => (one.y > 0 && one.type !== 'button' ? { ...one, y: one.y + BAND_SHIFT } : one));
  const figures = widgets.filter(({ id }) => [...COUNTERS, 'next'].includes(id));
  const gap = (band.width - figures.reduce((sum, { width }) => sum + width, 0)) / (figures.length + 1);
  let x = band.x;
  return widgets.map((one) => {
    if (!figures.includes(one)) return one;
    x += gap + one.width;
    return { ...one, x: Math.round(x - one.width) };
  });
}

/** A canvas with a campaign's total, its latest donors, its pledge code and its celebrations. */
export async function campaignWall(
  id: string,
  campaigns: readonly Campaign[],
  media: MediaStore,
): Promise<CanvasContent> {
  const campaign = campaigns.find((one) => one.id === id);
  if (!campaign) throw new HttpError(404, 'there is no such campaign');
  const details = detailsOf(campaigns, campaign);
  const { canvas, files } = await storeTemplate(TEMPLATE, media);
  const unused = unusedIds(campaign, details);
  const pages = canvas.pages
    .filter(({ id }) => !unused.has(id))
    .map((page, at): Page => {
      const widgets = page.widgets
        .filter(({ id }) => !unused.has(id))
        .map((widget) => madeOver(widget, campaign, details));
      return { ...page, widgets: at === 0 ? rearranged(widgets) : widgets };
    });
  const interactions = canvas.interactions?.filter(({ from }) => !unused.has(from));
  const named = JSON.stringify(pages);
  return contentOf(
    { ...canvas, pages, interactions, translations: undefined },
    Object.fromEntries(Object.entries(files).filter(([path]) => named.includes(path))),
  );
}
