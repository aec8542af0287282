import { Text } from '@mantine/core';
import type { JSX } from 'react';
import type { ScreenHealth } from '#protocol';

/** Below this, a scroll or a fade is seen to stutter. */
const MIN_SMOOTH_RATE = 24;
/** The browser itself and the system need the rest. */
const MAX_SHARE_OF_DEVICE = 0.3;

function frameRateText({ framesASecond, movingFrameRate }: ScreenHealth): string {
  if (movingFrameRate !== undefined) return `${movingFrameRate} frames/s in motion`;
  // A clock draws once a second.
  return framesASecond > 1 ? `${framesASecond} frames/s` : 'Still';
}

function memoryText({ wallMb, deviceMb }: NonNullable<ScreenHealth['memory']>): string {
  const device = deviceMb && (deviceMb < 1_024 ? `${deviceMb} MB` : `${deviceMb / 1_024} GB`);
  return `at least ${wallMb.toLocaleString()} MB of memory${device ? ` (it has ${device} or so)` : ''}`;
}

function weaknessesOf({ movingFrameRate = Infinity, memory }: ScreenHealth): string[] {
  const isShortOfMemory = memory && memory.wallMb > (memory.deviceMb ?? Infinity) * MAX_SHARE_OF_DEVICE;
  return [
    movingFrameRate < MIN_SMOOTH_RATE &&
      'This player is too weak for its canvas, so motion stutters. Set it to a lower resolution, have less move at once, or use a stronger player.',
    isShortOfMemory &&
      'This player has too little memory for its canvas, and may restart. Set it to a lower resolution, use fewer large pictures, or use a player with more.',
  ].filter((text) => typeof text === 'string');
}

/** The frame rate and the memory that a screen has measured, and what to do if they are too little. */
export function ScreenLoad({ health }: { health: ScreenHealth }): JSX.Element {
  return (
    <>
      <p>{[frameRateText(health), health.memory && memoryText(health.memory)].filter(Boolean).join(' · ')}</p>
      {weaknessesOf(health).map((text) => (
        <Text key={text} inherit c="red">
          {text}
        </Text>
      ))}
    </>
  );
}
