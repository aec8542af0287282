import { type Canvas, type CanvasInput, canvasTarget, languagesOf, type Page, type Widget } from '#canvas';
import { nativeNameOf } from '#donors';
import { freeCorner } from './placement';
import { setTranslation } from './translations';
import { addWidget } from './widgets';

function wireTap(canvas: Canvas, { id }: Widget, input: CanvasInput, extra: string): void {
  const target = canvasTarget(canvas);
  target.interactions = [...target.interactions, { from: id, output: 'onClick', input, extra }];
}

/** Lays an unseen shape over a page, which takes any touch to another page. */
export function addTouchAnywhere(canvas: Canvas, page: Page, destination: string): Widget {
  const { width, height } = canvas;
  const overrides = { id: 'touch-anywhere', name: 'Touch to begin', width, height, props: { fill: 'transparent' } };
  const shape = addWidget(canvas, page, 'shape', overrides);
  shape.locked = true;
  wireTap(canvas, shape, 'goToPage', destination);
  return shape;
}

/** A button for each language, in a row in a free corner of a page. */
export function addLanguageSwitch(canvas: Canvas, page: Page): Widget[] {
  const languages = languagesOf(canvas);
  const unit = Math.min(canvas.width, canvas.height) / 1080;
  const gap = Math.round(16 * unit);
  const margin = 3 * gap;
  const width = Math.floor(Math.min(220 * unit, (canvas.width - 2 * margin) / languages.length - gap));
  const height = Math.round(80 * unit);
  const row = freeCorner(canvas, page, { width: languages.length * (width + gap) - gap, height }, margin);
  return languages.map((language, index) => {
    const text = nativeNameOf(language);
    const button = addWidget(canvas, page, 'button', {
      id: `language-${language.toLowerCase()}`,
      x: row.x + index * (width + gap),
      y: row.y,
      width,
      height,
      props: { text, fontSize: Math.max(1, Math.round(30 * unit)) },
    });
    // Whoever cannot read the language on show must still find their own.
    for (const other of languages.slice(1)) setTranslation(canvas, other, button.id, ['text'], text);
    wireTap(canvas, button, 'setLanguage', language);
    return button;
  });
}
