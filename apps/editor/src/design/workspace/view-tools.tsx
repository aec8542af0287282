import { Button, Paper, Select } from '@mantine/core';
import { Minus, Plus, Ruler, Spline, UserRound } from 'lucide-react';
import type { JSX } from 'react';
import { useShallow } from 'zustand/react/shallow';
import { hostWidgetOf, languagesOf } from '#canvas';
import { nativeNameOf } from '#donors';
import { IconButton } from '../../shell/icon-button';
import { currentPage, setSession, useSession } from '../session';
import { MOD } from '../shortcuts';
import { sampleDonors } from '../wiring/available-variables';
import { fitPage, zoomBy } from './camera';

/** Draws the page in another of the canvas's languages, to see whether its words fit. */
function LanguageChoice(): JSX.Element | null {
  const languages = useSession(useShallow(({ content }) => languagesOf(content.canvas)));
  const language = useSession((state) => state.language);
  if (languages.length < 2) return null;
  return (
    <Select
      aria-label="Language on show"
      size="xs"
      w={120}
      allowDeselect={false}
      data={languages.map((value) => ({ value, label: nativeNameOf(value) }))}
      value={languages.find((one) => one === language) ?? languages[0]}
      onChange={(value) => setSession({ language: value ?? undefined })}
    />
  );
}

export function ViewTools(): JSX.Element {
  const scale = useSession(({ camera }) => camera.scale);
  const showWires = useSession((state) => state.showWires);
  const showGuides = useSession((state) => state.showGuides);
  const sampleIndex = useSession((state) => state.sampleIndex);
  const donors = sampleDonors(useSession(({ review }) => review));
  const isHosted = useSession((state) => hostWidgetOf(state.content.canvas, currentPage(state)) !== undefined);
  return (
    <Paper className="view-tools" shadow="sm" withBorder>
      {isHosted && donors.length > 0 && (
        <Select
          aria-label="Sample donor"
          size="xs"
          w={250}
          leftSection={<UserRound size={15} />}
          allowDeselect={false}
          data={donors.map(({ variables }, index) => ({ value: String(index), label: variables.fullname ?? '' }))}
          value={String(sampleIndex % donors.length)}
          onChange={(value) => setSession({ sampleIndex: Number(value) })}
        />
      )}
      <LanguageChoice />
      <IconButton
        icon={Ruler}
        label="Show the rulers and guides"
        shortcut="R"
        pressed={showGuides}
        onClick={() => setSession({ showGuides: !showGuides })}
      />
      <IconButton
        icon={Spline}
        label="Show the wires"
        shortcut="W"
        pressed={showWires}
        onClick={() => setSession({ showWires: !showWires })}
      />
      <IconButton icon={Minus} label="Zoom out" shortcut={`${MOD}+-`} onClick={() => zoomBy(0.8)} />
      <Button variant="subtle" color="dark" size="compact-xs" w={50} title="Fit the page" onClick={fitPage}>
        {Math.round(scale * 100)}%
      </Button>
      <IconButton icon={Plus} label="Zoom in" shortcut={`${MOD}++`} onClick={() => zoomBy(1.25)} />
    </Paper>
  );
}
