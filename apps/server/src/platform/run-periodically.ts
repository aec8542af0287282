/** Does work again and again, with a delay between, until the function that it returns is called. */
export function runPeriodically(
  delayMs: number,
  work: () => Promise<unknown>,
  onError: (reason: string, error: Error) => void,
): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(again, delayMs);
  async function again(): Promise<void> {
    await work().catch((error: Error) => timer && onError(error.message, error));
    timer &&= setTimeout(again, delayMs);
  }
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}
