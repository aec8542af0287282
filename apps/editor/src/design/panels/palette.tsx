import { Tooltip, UnstyledButton } from '@mantine/core';
import type { JSX } from 'react';
import { widgetKinds } from '#widgets';
import { placeWidget } from '../commands';
import { WORKSPACE_ID } from '../workspace/camera';
import { draggable } from '../workspace/workspace';
import { WidgetIcon } from './widget-icon';

function addByClick(type: string): void {
  placeWidget(type);
  // So that the arrows, Enter and a paste go to the new widget.
  document.getElementById(WORKSPACE_ID)?.focus();
}

export function Palette(): JSX.Element {
  return (
    <div className="palette">
      {[...widgetKinds.values()].map(({ manifest: { type, label, description } }) => (
        <Tooltip key={type} label={description} position="right">
          <UnstyledButton {...draggable(type)} onClick={() => addByClick(type)}>
            <WidgetIcon type={type} size={24} />
            {label}
          </UnstyledButton>
        </Tooltip>
      ))}
    </div>
  );
}
