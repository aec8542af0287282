import { Button, Group, Modal, NumberInput, Stack, Switch, Text } from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type JSX, useState } from 'react';
import { useLocation } from 'wouter';
import { canvasLimits, resizeCanvas } from '#canvas';
import type { Size } from '#widgets';
import { api } from '../api';
import { isValidSide, sizePresets } from '../home/size-presets';
import { showError } from '../shell/notify';
import { edit, session } from './session';

/** Stores a copy of the open canvas at another size, and returns its id. */
async function copyAtSize(size: Size): Promise<string> {
  const { id: copyOf, content } = session();
  const shape = sizePresets.find(({ width, height }) => width === size.width && height === size.height)?.name;
  const name = `${content.canvas.name.slice(0, 170)} (${shape ?? `${size.width} × ${size.height}`})`;
  const { id } = await api('POST /canvases', { body: { name, copyOf } });
  const { revision } = await api('GET /canvases/:id', { params: { id } });
  const canvas = { ...resizeCanvas(content.canvas, size), name };
  await api('PUT /canvases/:id', {
    params: { id },
    body: { base: revision, writer: 'copy', content: { ...content, canvas } },
  });
  return id;
}

/** A portrait screen for a landscape canvas, and the other way round. A very wide wall's is one screen of it. */
export function turnedSize({ width, height }: Size): Size {
  return width > 2 * height
    ? { width: height, height: Math.round((height * 16) / 9) }
    : { width: height, height: width };
}

/** Gives the canvas another size, or makes a copy of it that has one. */
export function SizeDialog({ initial, onClose }: { initial: Size; onClose(): void }): JSX.Element {
  const [, navigate] = useLocation();
  const [size, setSize] = useState<Size>({ width: initial.width, height: initial.height });
  const [refits, setRefits] = useState(true);
  const isValid = [size.width, size.height].every(isValidSide);
  const copying = useMutation({
    mutationFn: () => copyAtSize(size),
    onSuccess: (id) => navigate(`/canvases/${id}`),
    onError: showError,
  });

  function resize(): void {
    const { canvas } = session().content;
    edit((content) => Object.assign(content, { canvas: refits ? resizeCanvas(canvas, size) : { ...canvas, ...size } }));
    onClose();
  }

  const sideInput = (key: keyof Size, label: string): JSX.Element => (
    <NumberInput
      label={label}
      min={1}
      max={canvasLimits.side}
      allowDecimal={false}
      clampBehavior="none"
      error={!isValidSide(size[key])}
      value={size[key] || ''}
      onChange={(value) => setSize({ ...size, [key]: Number(value) })}
    />
  );

  return (
    <Modal opened onClose={onClose} title="Another size" size={480}>
      <Stack>
        <Group gap="xs" grow>
          {sizePresets.map(({ name, width, height }) => {
            const isChosen = width === size.width && height === size.height;
            return (
              <Button
                key={name}
                px={0}
                variant={isChosen ? 'light' : 'default'}
                aria-pressed={isChosen}
                onClick={() => setSize({ width, height })}
              >
                {name}
              </Button>
            );
          })}
        </Group>
        <Group gap="xs" grow>
          {sideInput('width', 'Width')}
          {sideInput('height', 'Height')}
        </Group>
        <Switch
          label="Set the widgets out anew"
          checked={refits}
          withThumbIndicator={false}
          onChange={({ target }) => setRefits(target.checked)}
        />
        <Text size="sm" c="dimmed">
          {refits
            ? 'Backgrounds still cover, rows that no longer fit become stacks, and type keeps its size where there is room. Look over each page afterwards.'
            : 'Every widget stays where it is, even if that is off the page.'}
        </Text>
        <Group justify="end" gap="xs">
          <Button variant="default" disabled={!isValid} onClick={resize}>
            Resize this canvas
          </Button>
          <Button disabled={!isValid || !refits} loading={copying.isPending} onClick={() => copying.mutate()}>
            Make a copy
          </Button>
        </Group>
      </Stack>
    </Modal>
  );
}
