import { Button, Paper, Select } from '@mantine/core';
import { Minus, Plus, Spline, UserRound } from 'lucide-react';
import type { JSX } from 'react';
import { Tool } from '../../shell/tool';
import { setSession, useSession } from '../session';
import { MOD } from '../shortcuts';
import { sampleDonors } from '../wiring/offers';
import { fitPage, zoomBy } from './camera';

export function ViewTools(): JSX.Element {
  const scale = useSession(({ camera }) => camera.scale);
  const showWires = useSession((state) => state.showWires);
  const sample = useSession((state) => state.sample);
  const donors = sampleDonors(useSession(({ review }) => review));
  const onFirstPage = useSession(({ page, content }) => page === content.canvas.pages[0]?.id);
  return (
    <Paper className="view-tools" shadow="sm" withBorder>
      {!onFirstPage && donors.length > 0 && (
        <Select
          aria-label="Sample donor"
          size="xs"
          w={250}
          leftSection={<UserRound size={15} />}
          allowDeselect={false}
          data={donors.map(({ variables }, at) => ({ value: String(at), label: variables.fullname ?? '' }))}
          value={String(sample % donors.length)}
          onChange={(value) => setSession({ sample: Number(value) })}
        />
      )}
      <Tool
        icon={Spline}
        label="Show the wires"
        keys="W"
        pressed={showWires}
        onClick={() => setSession({ showWires: !showWires })}
      />
      <Tool icon={Minus} label="Zoom out" keys={`${MOD}+-`} onClick={() => zoomBy(0.8)} />
      <Button variant="subtle" color="dark" size="compact-xs" w={50} title="Fit the page" onClick={fitPage}>
        {Math.round(scale * 100)}%
      </Button>
      <Tool icon={Plus} label="Zoom in" keys={`${MOD}++`} onClick={() => zoomBy(1.25)} />
    </Paper>
  );
}
