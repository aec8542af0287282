import { ActionIcon, Menu } from '@mantine/core';
import { Ellipsis, File, Monitor, Plus } from 'lucide-react';
import type { JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import type { Canvas, Page } from '#canvas';
import { IconButton } from '../../shell/icon-button';
import { moveItem } from '../changes/arrange';
import { fragmentOf, paste } from '../changes/fragments';
import { addPage, removePage } from '../changes/widgets';
import { pageName } from '../names';
import { edit, pageIn, session, showPage, useSession } from '../session';
import { Row } from './row';
import { Section } from './section';

function addAndShow(name: string, fill: (canvas: Canvas, page: Page) => void = () => {}): void {
  let page = '';
  edit(
    ({ canvas }) => {
      const added = addPage(canvas, name);
      fill(canvas, added);
      page = added.id;
    },
    { view: () => ({ page, selection: [] }) },
  );
}

function duplicatePage(original: Page): void {
  const fragment = fragmentOf(session().content.canvas, original.widgets);
  addAndShow(`${pageName(original)} copy`, (canvas, page) => {
    const { background, underlay, transition } = original;
    Object.assign(page, { background, underlay, transition });
    paste(canvas, page, fragment);
  });
}

export function Pages(): JSX.Element {
  const names = useSession(
    useShallow(({ content }) => content.canvas.pages.flatMap((page) => [page.id, pageName(page)])),
  );
  const current = useSession(({ page }) => page);
  const ids = names.filter((_, index) => index % 2 === 0);
  const move = (from: number, to: number): void =>
    edit(({ canvas }) => Object.assign(canvas, { pages: moveItem(session().content.canvas.pages, from, to) }));

  return (
    <Section
      title="Pages"
      tools={<IconButton small icon={Plus} label="Add a page" onClick={() => addAndShow(`Page ${ids.length + 1}`)} />}
    >
      <ul className="plain-list pages">
        {ids.map((id, index) => {
          const name = names[index * 2 + 1] ?? id;
          const rename = (next: string): void =>
            edit((content) => Object.assign(pageIn(content, id), { name: next || undefined }));
          return (
            <li key={id}>
              <Row
                icon={index === 0 ? <Monitor size={15} /> : <File size={15} />}
                name={name}
                selected={id === current}
                onSelect={() => showPage(id)}
                onRename={rename}
              >
                <Menu position="bottom-start" withinPortal>
                  <Menu.Target>
                    <ActionIcon className="flag" size={24} aria-label={`More for the page ${name}`}>
                      <Ellipsis size={15} />
                    </ActionIcon>
                  </Menu.Target>
                  <Menu.Dropdown>
                    <Menu.Item disabled={index === 0} onClick={() => move(index, 0)}>
                      Make it the first page
                    </Menu.Item>
                    <Menu.Item disabled={index < 2} onClick={() => move(index, index - 1)}>
                      Move up
                    </Menu.Item>
                    <Menu.Item onClick={() => duplicatePage(pageIn(session().content, id))}>Duplicate</Menu.Item>
                    <Menu.Item
                      color="red"
                      disabled={ids.length === 1}
                      onClick={() => edit((content) => removePage(content.canvas, pageIn(content, id)))}
                    >
                      Delete
                    </Menu.Item>
                  </Menu.Dropdown>
                </Menu>
              </Row>
            </li>
          );
        })}
      </ul>
    </Section>
  );
}
