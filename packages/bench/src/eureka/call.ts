export type Method = 'GET' | 'POST';

/** What a provider answers. */
export interface Item {
  readonly id: string;
  readonly port: number;
}

/** How one call ended. Only feign-ts says whether a failed call was `sent`. */
export interface Outcome {
  readonly item?: Item | null;
  readonly error?: string | null;
  readonly sent?: boolean;
}
