import {
  Button,
  Group,
  Modal,
  NumberInput,
  SegmentedControl,
  SimpleGrid,
  Stack,
  Text,
  TextInput,
  UnstyledButton,
} from '@mantine/core';
import { useMutation } from '@tanstack/react-query';
import { type JSX, type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { canvasLimits } from '#canvas';
import { type DesignName, designNames, type Template } from '#protocol';
import { api, apiUrl } from '../api';
import { showError } from '../shell/notify';
import { DesignTile } from './design-tile';
import { isValidSide, sizePresets } from './size-presets';

const LANDSCAPE = { width: 1920, height: 1080 };
const PORTRAIT = { width: 1080, height: 1920 };

interface StartingPoint {
  width: number;
  height: number;
  template?: string;
  design?: DesignName;
}

export function NewCanvas({ templates, onClose }: { templates: Template[]; onClose(): void }): JSX.Element {
  const [, navigate] = useLocation();
  const [name, setName] = useState('');
  const [start, setStart] = useState<StartingPoint>(LANDSCAPE);
  const { mutate, isPending } = useMutation({
    mutationFn: () => api('POST /canvases', { body: { ...start, name: name.trim() || 'Untitled' } }),
    onSuccess: ({ id }) => navigate(`/canvases/${id}`),
    onError: showError,
  });

  const choice = (label: string, option: StartingPoint, picture: ReactNode): JSX.Element => (
    <UnstyledButton
      key={label}
      className="tile"
      aria-pressed={
        !start.design &&
        option.template === start.template &&
        option.width === start.width &&
        option.height === start.height
      }
      onClick={() => setStart(option)}
    >
      <span className="tile-picture">{picture}</span>
      <Text component="span" display="block" size="xs" px={8} py={4}>
        <Text component="b" display="block" inherit fw={600} truncate>
          {label}
        </Text>{' '}
        {option.width} × {option.height}
      </Text>
    </UnstyledButton>
  );
  const sizeInput = (key: 'width' | 'height', label: string): JSX.Element => (
    <NumberInput
      label={label}
      w={90}
      min={1}
      max={canvasLimits.side}
      allowDecimal={false}
      disabled={Boolean(start.template ?? start.design)}
      clampBehavior="none"
      error={!isValidSide(start[key])}
      value={start[key] || ''}
      onChange={(value) => setStart({ ...start, [key]: Number(value) })}
    />
  );

  return (
    <Modal opened onClose={onClose} title="New canvas" size={1040}>
      <form
        onSubmit={(event) => {
          event.preventDefault();
          mutate();
        }}
      >
        <Stack gap="xs">
          <Group justify="space-between" mih={30}>
            <Text fw={600} size="sm">
              From a design, with invented donors
            </Text>
            {start.design && (
              <SegmentedControl
                aria-label="How the screen hangs"
                size="xs"
                data={['Landscape', 'Portrait']}
                value={start.height > start.width ? 'Portrait' : 'Landscape'}
                onChange={(way) => setStart({ ...start, ...(way === 'Portrait' ? PORTRAIT : LANDSCAPE) })}
              />
            )}
          </Group>
          <SimpleGrid cols={4} spacing="xs">
            {designNames.map((design) => (
              <DesignTile
                key={design}
                name={design}
                chosen={design === start.design}
                choose={() => setStart({ ...(start.height > start.width ? PORTRAIT : LANDSCAPE), design })}
              />
            ))}
          </SimpleGrid>
          <Text fw={600} size="sm">
            Blank, or from a sample
          </Text>
          <SimpleGrid cols={9} spacing={6}>
            {sizePresets.map(({ name: label, width, height }) => {
              const scale = Math.min(88 / width, 46 / height, 0.034);
              return choice(
                label,
                { width, height },
                <span
                  style={{ width: width * scale, height: height * scale, background: '#10202b', borderRadius: 3 }}
                />,
              );
            })}
            {templates.map(({ id, name: label, width, height }) =>
              choice(
                label,
                { width, height, template: id },
                <img src={apiUrl('GET /canvases/templates/:id', { params: { id } })} alt="" />,
              ),
            )}
          </SimpleGrid>
          <Group align="end" mt="sm" gap="xs">
            <TextInput
              label="Name"
              placeholder="Untitled"
              flex={1}
              maxLength={200}
              value={name}
              onChange={({ target }) => setName(target.value)}
              data-autofocus
            />
            {sizeInput('width', 'Width')}
            {sizeInput('height', 'Height')}
            <Button
              type="submit"
              disabled={![start.width, start.height].every(isValidSide)}
              loading={isPending}
              ml="sm"
            >
              Create
            </Button>
          </Group>
        </Stack>
      </form>
    </Modal>
  );
}
