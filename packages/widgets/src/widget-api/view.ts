import type { Container } from 'pixi.js';
import type { Direction } from './direction';
import type { Box, Size } from './geometry';
import type { Manifest, PropsOf } from './manifest';
import type { PictureFrame } from './media';
import type { Model, OutputOf } from './model';
import type { ColorSwap } from './svg-colors';
import type { Words } from './words';

export interface Typeface {
  font: string;
  size: number;
  weight?: number;
  italic?: boolean;
}

export interface Picture extends Size {
  animated: boolean;
  frameAt(now: number): CanvasImageSource;
  /** Rises when it has been loaded anew. Every view is then updated. */
  revision?: number;
  /** It is on show, and so is kept up to date, until what this returns is called. `Photo` sees to both of these. */
  retain?(): () => void;
  /** Loads it at a larger size if the screen's resolution has risen. */
  checkResolution?(): void;
}

export interface PictureOptions {
  /** False for one of thousands, which would only push the others out of the cache. */
  cache?: boolean;
  /** For an SVG. Any other picture keeps its colours. */
  recolor?: readonly ColorSwap[] | undefined;
}

/** The screen that views draw on. */
export interface Surface {
  /** Device pixels to one canvas pixel. */
  readonly resolution: number;
  readonly maxTextureSize: number;
  readonly locale: string;
  readonly direction: Direction;
  readonly reducedMotion: boolean;
  /** The canvas is being designed, on a clock that stands. A video shows one frame. */
  readonly paused: boolean;
  /** A visitor has asked for high contrast, where all backgrounds are alike and a shape needs an outline. */
  readonly highContrast: boolean;
  /** How much larger a visitor has asked text to be. The font sizes in a view's props already are. */
  readonly textScale: number;
  /** The CSS font for a text. Until it is ready it is being fetched, and every view is updated when it has come. */
  font(face: Typeface, text: string): { css: string; ready: boolean };
  /** With the `frame` that it is to fill, in canvas pixels, it is fetched and kept no larger than this screen needs. */
  picture(src: string, frame?: PictureFrame, options?: PictureOptions): Promise<Picture>;
  /** The same picture at once, if it has been loaded. */
  loadedPicture(src: string, frame?: PictureFrame, options?: PictureOptions): Picture | undefined;
  /** Where the browser gets a file or address that the canvas names. */
  mediaUrl(src: string): string;
}

/** Something drawn, as a keyboard or a screen reader meets it. */
export interface A11yNode {
  key: string;
  role: 'text' | 'heading' | 'image' | 'button' | 'searchbox' | 'slider' | 'progressbar' | 'status' | 'alert';
  label: string;
  /** What a screen reader says for a button, where that is more than its label. */
  spokenLabel?: string;
  box: Box;
  /** What a search box holds, or the percentage of a slider or a progress bar. */
  value?: string;
  /** For a button that is either on or off. */
  pressed?: boolean | undefined;
  /** One of many alike: Tab stops once for them all, and the arrow keys move between them. */
  group?: string;
  /** It is a donor's name, in this list. How often it shows is counted. */
  list?: string;
  activate?(): void;
  /** A key is held on it; what this returns is called when the key is let go. */
  hold?(): () => void;
  input?(text: string): void;
}

export interface A11yDialog {
  modal: boolean;
  dismiss(): void;
}

/** A widget's part of the accessibility tree: unseen DOM elements that stand for what it draws. */
export interface A11yTree {
  show(nodes: A11yNode[]): void;
  /** Marks the widget as an open dialog, or with undefined as none. */
  dialog(dialog: A11yDialog | undefined): void;
  focus(key: string): void;
  /** Puts a live element at the widget's place, under the drawing. It shows where the view erases. */
  embed(element: HTMLElement): void;
}

/** Another page of the canvas, drawn inside a widget. */
export interface HostedPage {
  container: Container;
  background: string | undefined;
  /** One of its widgets is waiting for something to show. */
  readonly isLoading: boolean;
  /** Whether a keyboard or screen reader meets it. */
  setAccessible(accessible: boolean): void;
  destroy(): void;
}

export interface ViewContext<M extends Manifest = Manifest, WidgetModel extends Model = Model> {
  /** With the theme's colours and fonts filled in. */
  props: PropsOf<M>;
  size: Size;
  /** The designer's name for it, if it has one. */
  name: string | undefined;
  model: WidgetModel;
  /** What it draws into, with the widget's corner at 0, 0. Destroyed with the view. */
  root: Container;
  surface: Surface;
  a11y: A11yTree;
  words: Words;
  /** The way that the canvas's language is written. */
  direction: Direction;
  emit(output: OutputOf<M>): void;
  /** Whether any interaction listens to one of its outputs. */
  isWired(): boolean;
  /** False while its page is loaded ahead of its turn, or is fading out. It is updated when that changes. */
  isOnShow(): boolean;
  /** Asks for an update. A change of the model's state does so by itself. */
  redraw(): void;
  hostPage(page: string): HostedPage | undefined;
  /** Brings a widget with a layer in front of the others of that layer. */
  bringToFront(): void;
  /** Tells staff of a problem. The public sees nothing. */
  warn(message: string): void;
}

/** A steady movement, which the stage may carry on by itself. Lengths are in canvas pixels. */
export interface SteadyScroll {
  /** All that moves. It holds only paintings. */
  content: Container;
  /** Where it shows. */
  box: Box;
  direction: 'up' | 'left' | 'right';
  /** The view has drawn something of its own beneath the box. */
  hasBackground?: boolean;
  travelled: number;
  pixelsPerMs: number;
  /** How much has been drawn that has yet to come into the box. */
  overscan: number;
  /** It fades away over `depth` at the top and bottom. `drawing` is what shows that, until the stage takes over. */
  softEdges?: { depth: number; drawing: Container } | undefined;
}

export interface View {
  /** How it is moving as of the last update, if that is all that moves. */
  steadyScroll?(): SteadyScroll | undefined;
  /** Brings the drawing up to date. Returns true while it is moving and wants the next frame too. */
  update(now: number): boolean;
  /** What it should show has not arrived yet. A new canvas is held back a moment for it. */
  isLoading?(): boolean;
  destroy?(): void;
}

export type ViewOf<M extends Manifest, WidgetModel extends Model> = (context: ViewContext<M, WidgetModel>) => View;
