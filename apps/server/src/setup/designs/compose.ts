import { colord } from 'colord';
import { FORMAT } from '#canvas';
import { type DesignName, designs, type Palette, palettes, type StarterOptions } from '#protocol';
import { idFor } from '../../donors/ids';
import type { Brief, Design, DesignList, Part } from './design';
import { gala } from './gala';
import { hallOfFame } from './hall-of-fame';
import { hospital } from './hospital';
import { type Logo, paletteFrom } from './logo';
import { memorial } from './memorial';
import { museum } from './museum';
import { park } from './park';
import { theatre } from './theatre';
import { buttons, popUps } from './touch';
import { university } from './university';

const compositions: Record<DesignName, Design> = {
  museum,
  hospital,
  university,
  theatre,
  memorial,
  park,
  'hall-of-fame': hallOfFame,
  gala,
};

export interface DesignContents {
  lists: DesignList[];
  logo?: Logo | undefined;
  hasPhotos?: boolean;
}

const isDesign = (name: string): name is DesignName => name in designs;

function colorsOf({ design, colors }: StarterOptions, logo: Logo | undefined): Palette {
  const own = (isDesign(design) ? designs[design] : palettes[design]).colors;
  if (colors === 'logo') return logo ? paletteFrom(logo, own) : own;
  return colors === 'design' ? own : palettes[colors].colors;
}

/** Gives a page's parts whole pixels, and ids that are not yet taken. */
function widgetsOf(parts: Part[], taken: string[]): object[] {
  const groups = [...new Set(parts.flatMap(({ group }) => group ?? []))];
  function nameOf(group: { name: string }): string {
    const alike = groups.filter(({ name }) => name === group.name);
    return alike.length > 1 ? `${group.name} ${alike.indexOf(group) + 1}` : group.name;
  }
  return parts.map(({ id, group, interactions, ...part }) => {
    const own = id ?? idFor(part.name ?? part.type, taken);
    taken.push(own);
    return {
      id: own,
      ...part,
      ...(group && { group: nameOf(group) }),
      x: Math.round(part.x),
      y: Math.round(part.y),
      width: Math.max(1, Math.round(part.width)),
      height: Math.max(1, Math.round(part.height)),
      ...(part.rotation && { rotation: Math.round(part.rotation * 10) / 10 }),
      ...(interactions?.length && { interactions }),
    };
  });
}

/** The document of a finished wall round the given lists. */
export function composeWall(options: StarterOptions, { lists, logo, hasPhotos = false }: DesignContents): object {
  const { portrait, touch, organisation } = options;
  const design = compositions[isDesign(options.design) ? options.design : 'university'];
  const size = portrait ? { width: 1080, height: 1920 } : { width: 1920, height: 1080 };
  const colors = colorsOf(options, logo);
  const isDark = colord(colors.surface).isDark();
  const tones = isDark ? { light: '@text', dark: '@surface' } : { light: '@surface', dark: '@text' };
  const brief: Brief = { ...size, ...tones, isDark, portrait, touch, organisation, logo, colors, lists, hasPhotos };
  const { artwork, content, controls, spotlight } = design.compose(brief);
  const cards = touch ? popUps(brief, design, controls, options.story) : [];
  // The buttons come first, so that a keyboard reaches them before the names.
  const main = [...(touch ? buttons(brief, design, controls) : []), ...content, ...cards.map(({ widget }) => widget)];
  const pages = [
    { id: 'main', name: 'Main', underlay: 'artwork', widgets: main },
    { id: 'artwork', name: 'Artwork', widgets: artwork },
    ...(spotlight ? [{ id: 'spotlight', name: 'Spotlight', widgets: spotlight }] : []),
    ...cards.map(({ page }) => page),
  ];
  const taken: string[] = [];
  return {
    format: FORMAT,
    name: organisation || 'Our donor wall',
    ...size,
    background: '@surface',
    idleSeconds: 60,
    accessButton: touch ? 'always' : 'never',
    theme: { colors, fonts: design.fonts },
    pages: pages.map((page) => ({ ...page, widgets: widgetsOf(page.widgets, taken) })),
  };
}
