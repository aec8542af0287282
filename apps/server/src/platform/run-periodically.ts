/** Does work again and again, with a rest between, until the function that it returns is called. */
export function repeat(rest: number, work: () => Promise<unknown>, failed: (reason: string) => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined = setTimeout(again, rest);
  async function again(): Promise<void> {
    await work().catch((error: Error) => timer && failed(error.message));
    timer &&= setTimeout(again, rest);
  }
  return () => {
    clearTimeout(timer);
    timer = undefined;
  };
}
