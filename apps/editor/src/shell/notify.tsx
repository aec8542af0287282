import { Progress } from '@mantine/core';
import { notifications } from '@mantine/notifications';

export function tell(message: string): void {
  notifications.show({ message, role: 'status' });
}

export function complain(error: unknown): void {
  notifications.show({
    color: 'red',
    message: (error as Error).message,
    autoClose: 12_000,
    style: { whiteSpace: 'pre-line' },
  });
}

/** Shows how far a piece of work has come, for as long as it lasts. */
export async function withProgress<Result>(
  title: string,
  work: (progress: (share: number) => void) => Promise<Result>,
): Promise<Result> {
  const noteAt = (share: number): Parameters<typeof notifications.show>[0] => ({
    title,
    role: 'status',
    message: <Progress value={share * 100} animated={share === 1} aria-label={title} mt={6} />,
    autoClose: false,
    withCloseButton: false,
  });
  const id = notifications.show(noteAt(0));
  return work((share) => notifications.update({ id, ...noteAt(share) })).finally(() => notifications.hide(id));
}
