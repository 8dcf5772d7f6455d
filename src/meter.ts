/** Where the parts report what they did and how long it took, in milliseconds. */
export interface Meter {
  /** `reason` is absent if the call succeeded. */
  call(tool: string, reason: string | undefined, ms: number): void;
  store(operation: string, ms: number): void;
}
