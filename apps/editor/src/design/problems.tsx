import { Button, Menu, Text } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import type { JSX } from 'react';
import { type CanvasProblem, hasErrors, templatesOf, themedProps, widgetsIn } from '#canvas';
import type { DraftReview } from '#protocol';
import { useTypedNames } from '../donors/typed-names';
import { capitalised, pluralize } from '../shell/format';
import { useDrawnProblems } from './drawn-problems';
import { canvasFonts } from './fonts/canvas-fonts';
import { pageName, widgetName } from './names';
import { revealWidget, session, setSession, showPage, useSession } from './session';

async function missingGlyphProblems(review: DraftReview): Promise<CanvasProblem[]> {
  const { canvas } = session().content;
  const problems: CanvasProblem[] = [];
  for (const widget of widgetsIn(canvas)) {
    const written = templatesOf(widget).flatMap(({ value }) =>
      (value.match(/[^\0-\u024f\p{Z}\p{Cf}]/gu) ?? []).map((letter) => [letter, value] as const),
    );
    const letters = new Map([...written, ...Object.entries(review.letters[widget.id] ?? {})]);
    const font = letters.size > 0 && themedProps(canvas, widget).font;
    const [first, ...more] = font ? await canvasFonts().missingLetters(String(font), [...letters.keys()]) : [];
    if (!first) continue;
    const message = `no bundled font has “${first}”, in “${letters.get(first)?.slice(0, 60)}”${more.length > 0 ? `, nor ${pluralize(more.length, 'other letter')}` : ''}. A screen may show a box; upload a font that has it.`;
    problems.push({ severity: 'warning', widget: widget.id, path: [], message });
  }
  return problems;
}

function useProblems(): CanvasProblem[] {
  const review = useSession((state) => state.review);
  const { data: glyphs = [] } = useQuery({
    queryKey: ['letters', session().id, review?.revision, review?.letters],
    queryFn: () => (review ? missingGlyphProblems(review) : []),
    placeholderData: (last) => last,
    gcTime: 0,
  });
  const notes =
    review?.sources.flatMap(({ widget, notes: all }) =>
      all.map((message): CanvasProblem => ({ severity: 'warning', widget, path: [], message })),
    ) ?? [];
  const typed = useTypedNames([review?.revision, review?.privacyVersion]).flatMap(
    ({ canvasId, widgetId, name }): CanvasProblem[] => {
      const message = `“${name}” is a donor who must not show. Take the name out of these words, and publish.`;
      return canvasId === session().id ? [{ severity: 'warning', widget: widgetId, path: [], message }] : [];
    },
  );
  const checked = review?.problems ?? [];
  const drawn = useDrawnProblems(checked);
  return [...checked, ...drawn, ...typed, ...notes, ...glyphs].toSorted((a, b) => a.severity.localeCompare(b.severity));
}

function goTo({ widget, path }: CanvasProblem): void {
  if (widget) revealWidget(widget);
  else showPage(session().content.canvas.pages[path[0] === 'pages' ? Number(path[1]) : 0]?.id ?? session().page);
  setSession({ playing: false, tab: path.includes('interactions') ? 'interactions' : 'design' });
}

/** What `laurel check` finds, and what only a browser can. */
export function Problems({ openLanguages }: { openLanguages(): void }): JSX.Element {
  const problems = useProblems();
  const { pages } = session().content.canvas;
  const names = new Map(
    pages.flatMap((page) =>
      page.widgets.map((widget) => [
        widget.id,
        widgetName(widget) + (pages.length > 1 ? `, on ${pageName(page)}` : ''),
      ]),
    ),
  );
  if (problems.length === 0)
    return (
      <Text className="status">
        <CircleCheck size={15} /> No problems
      </Text>
    );
  const failing = hasErrors(problems);
  return (
    <Menu position="bottom-end" width={440}>
      <Menu.Target>
        <Button
          size="xs"
          variant="light"
          color={failing ? 'red' : 'yellow'}
          leftSection={failing ? <CircleAlert size={15} /> : <TriangleAlert size={15} />}
        >
          {pluralize(problems.length, 'problem')}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="70vh" style={{ overflowY: 'auto' }}>
        {problems.slice(0, 100).map((problem, index) => (
          <Menu.Item
            key={String(index)}
            onClick={() => (problem.path[0] === 'translations' ? openLanguages() : goTo(problem))}
          >
            <Text
              component="span"
              display="block"
              size="xs"
              fw={600}
              c={problem.severity === 'error' ? 'red' : 'yellow'}
            >
              {problem.severity === 'error' ? 'Error' : 'Warning'}
              {problem.widget && ` in ${names.get(problem.widget) ?? problem.widget}`}
            </Text>
            {capitalised(problem.message)}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
