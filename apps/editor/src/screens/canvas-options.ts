import { DARK } from '#protocol';
import { useApi } from '../api';

export interface CanvasOption {
  value: string;
  label: string;
}

/** What a screen can show. */
export function useCanvasOptions(): CanvasOption[] {
  const canvases = useApi('GET /canvases').data?.canvases ?? [];
  return [
    ...canvases.flatMap(({ id, name, status }) => (status === 'draft' ? [] : { value: id, label: name })),
    { value: DARK, label: 'Nothing: a black screen' },
  ];
}
