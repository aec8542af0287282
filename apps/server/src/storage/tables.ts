export interface Tables {
  memory: { scope: string; key: string; value: string };
}
