import { type Canvas, donorVariablesOf, inLanguage } from '#canvas';
import { appendTo } from '#donors';
import { type Captions, captionsOf, type DonorListProps } from '#widgets';
import { listVariablesOf, type WidgetList, widgetListsIn } from '../../canvases/widget-lists';
import { type ProfileTemplates, profileTemplatesOf } from './donor-profile';

/** One of a canvas's lists, however many widgets show it. */
export interface WebLevel {
  name: string;
  request: WidgetList;
  /** The donors' fields that the canvas names. */
  variables: string[];
  captions: Captions;
  countsAnonymous: boolean;
  profile: ProfileTemplates;
}

const known = new WeakMap<Canvas, Map<string, WebLevel[]>>();

function levelsIn(canvas: Canvas): WebLevel[] {
  const bySource = new Map<string, WidgetList[]>();
  // A hidden list feeds a Spotlight, which may show only a few of its names.
  for (const list of widgetListsIn(canvas).filter(({ widget }) => !widget.hidden))
    appendTo(bySource, JSON.stringify(list.source), list);
  return [...bySource.values()].map((lists) => {
    const request = lists[0] as WidgetList;
    const holders = lists.map(({ widget }) => widget);
    return {
      name: listVariablesOf(request).source_name ?? '',
      request,
      variables: [...new Set(holders.flatMap((holder) => donorVariablesOf(canvas, holder)))].sort(),
      captions: captionsOf(request.widget.props as DonorListProps),
      countsAnonymous: request.widget.props.countAnonymous === true,
      profile: profileTemplatesOf(canvas, holders),
    };
  });
}

/** A canvas's lists in one of its languages. Every language has the same ones, in the same order. */
export function webLevelsOf(canvas: Canvas, language = canvas.locale): WebLevel[] {
  const byLanguage = known.get(canvas) ?? new Map<string, WebLevel[]>();
  const levels = byLanguage.get(language) ?? levelsIn(inLanguage(canvas, language));
  known.set(canvas, byLanguage.set(language, levels));
  return levels;
}
