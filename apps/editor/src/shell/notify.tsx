import { Progress } from '@mantine/core';
import { notifications, notificationsStore } from '@mantine/notifications';

export function showMessage(message: string): void {
  notifications.show({ message, role: 'status' });
}

/** Stays until it is closed. */
export function showWarning(message: string): void {
  notifications.show({ color: 'yellow', message, autoClose: false });
}

export function showError(error: unknown): void {
  const { message } = error as Error;
  // Each try at a server that is away would add another, until they covered the page.
  for (const shown of notificationsStore.getState().notifications)
    if (shown.id && shown.message === message) notifications.hide(shown.id);
  notifications.show({
    color: 'red',
    message,
    autoClose: 12_000,
    style: { whiteSpace: 'pre-line' },
  });
}

/** Shows how far a piece of work has come, for as long as it lasts. */
export async function withProgress<Result>(
  title: string,
  work: (progress: (fraction: number, step?: string) => void) => Promise<Result>,
): Promise<Result> {
  const notificationAt = (fraction: number, step?: string): Parameters<typeof notifications.show>[0] => ({
    title,
    role: 'status',
    message: (
      <>
        {step && `${step}: ${Math.floor(fraction * 100)}%`}
        <Progress value={fraction * 100} animated={fraction === 1} aria-label={title} mt={6} />
      </>
    ),
    autoClose: false,
    withCloseButton: false,
  });
  const id = notifications.show(notificationAt(0));
  return work((fraction, step) => notifications.update({ id, ...notificationAt(fraction, step) })).finally(() =>
    notifications.hide(id),
  );
}
