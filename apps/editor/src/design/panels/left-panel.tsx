import { Tabs } from '@mantine/core';
import type { JSX } from 'react';
import { applyFiles, asDropTarget } from '../apply-files';
import { selectedWidgets, session } from '../session';
import { Layers } from './layers';
import { MediaLibrary } from './media-library';
import { Pages } from './pages';
import { Palette } from './palette';

export function LeftPanel(): JSX.Element {
  const isNew = session().content.canvas.pages[0]?.widgets.length === 0;
  return (
    <aside className="panel left" aria-label="Pages and widgets">
      <Pages />
      <Tabs defaultValue={isNew ? 'add' : 'layers'} keepMounted={false} className="panel-tabs">
        <Tabs.List grow>
          <Tabs.Tab value="add">Add</Tabs.Tab>
          <Tabs.Tab value="layers">Layers</Tabs.Tab>
          <Tabs.Tab value="media">Media</Tabs.Tab>
        </Tabs.List>
        <Tabs.Panel value="add">
          <Palette />
        </Tabs.Panel>
        <Tabs.Panel value="layers">
          <Layers />
        </Tabs.Panel>
        <Tabs.Panel value="media" p="sm">
          <MediaLibrary columns={2} onChoose={(file) => applyFiles([file], asDropTarget(selectedWidgets()[0]))} />
        </Tabs.Panel>
      </Tabs>
    </aside>
  );
}
