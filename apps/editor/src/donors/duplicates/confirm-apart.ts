import type { Duplicate } from '#protocol';
import { askToConfirm } from '../../shell/confirm-dialog';

/** Calling them two people lets a held name show, which cannot be taken back once it has been seen. */
export async function confirmApart({ held, donors }: Duplicate): Promise<boolean> {
  if (!held) return true;
  return askToConfirm({
    title: 'Are they two people?',
    text: `One of ${donors[0].name} and ${donors[1].name} must stay off the wall. If they are two people, the other's name will show. Go on only if you are sure.`,
    action: 'Yes, two people',
    danger: true,
  });
}
