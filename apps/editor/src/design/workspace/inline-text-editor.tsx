import type { CSSProperties, JSX } from 'react';
import { manifestOf, themedProps, type Widget } from '#canvas';
import { editWidget } from '../commands';
import { canvasFonts } from '../fonts/canvas-fonts';
import { TemplateInput } from '../inspector/template-input';
import { setSession, useSession } from '../session';
import { useAvailableVariables } from '../wiring/available-variables';
import { styleOf } from './overlay';

/** How a widget that has no such props, such as a Button, sets its words. */
const FIXED_LOOK = { align: 'center', verticalAlign: 'middle', lineHeight: 1.2, letterSpacing: 0, padding: 0 };

/** A text field that lies where the widget's words are drawn, and looks as they do. */
export function InlineTextEditor({ widget }: { widget: Widget }): JSX.Element {
  const { camera, content } = useSession();
  const available = useAvailableVariables(widget.id);
  const key = manifestOf(widget).inlineEditProp ?? '';
  const props = { ...FIXED_LOOK, ...themedProps(content.canvas, widget) } as CSSProperties & {
    align?: CSSProperties['textAlign'];
  };
  const face = {
    font: String(props.font),
    size: Number(props.fontSize) * camera.scale,
    weight: Number(props.fontWeight ?? 400),
  };
  const inputStyle: CSSProperties = {
    font: canvasFonts().resolve(face, String(widget.props[key])).css.replace('px ', `px/${props.lineHeight} `),
    letterSpacing: `${props.letterSpacing}em`,
    color: props.color,
    textAlign: props.align,
    padding: Number(props.padding) * camera.scale,
    minHeight: 0,
    border: 0,
    borderRadius: 0,
  };
  const alignItems = { middle: 'center', bottom: 'end' }[String(props.verticalAlign)] ?? 'start';
  const finish = (): void => setSession({ editingId: undefined });

  return (
    <div
      className="mark in-place"
      style={{ ...styleOf(widget, camera), alignItems }}
      onPointerDown={(event) => event.stopPropagation()}
    >
      <TemplateInput
        aria-label="Text on the canvas"
        variant="unstyled"
        styles={{ input: inputStyle }}
        dir="auto"
        multiline
        autoFocus
        variables={available}
        value={String(widget.props[key])}
        onChange={(text) =>
          editWidget(widget.id, ({ props: target }) => Object.assign(target, { [key]: text }), `in place ${widget.id}`)
        }
        onFocus={({ target }) => target.select()}
        onBlur={finish}
        onEscape={finish}
      />
    </div>
  );
}
