import type { RequestHeaders } from '@feign-ts/api';
import type { StoredReply } from './stored-reply';
import type { Reading, Readings } from './writes';

/** A reply that varies by a header with many values must not make a look-up slow. */
const MAX_VARIANTS = 16;

/** The replies under one key: one for each set of values of the headers that they vary by. */
interface Entry extends Reading {
  readonly resource: string;
  replies: readonly StoredReply[];
  size: number;
  /** Whether it has been used since it was last passed over for eviction. */
  isUsed: boolean;
}

/**
 * Stores replies by key, up to a size in bytes. The oldest is evicted first, but one that was used gets a second
 * chance. So a cache hit only has to set a flag.
 */
export class Store {
  private readonly entries = new Map<string, Entry>();
  private size = 0;
  private bound = 0;
  /** The bytes of all streams that are being copied for this store. */
  private reserved = 0;

  constructor(private readonly readings: Readings) {}

  get maxSize(): number {
    return this.bound;
  }

  resize(maxSize: number): void {
    this.bound = maxSize;
    this.makeRoom(0);
  }

  /** Says whether a stream's copy may grow by this much. All such copies together stay within `maxSize`. */
  reserve(bytes: number): boolean {
    if (this.reserved + bytes > this.bound) return false;
    this.reserved += bytes;
    return true;
  }

  release(bytes: number): void {
    this.reserved -= bytes;
  }

  find(key: string, asked: RequestHeaders): StoredReply | undefined {
    const entry = this.entries.get(key);
    if (entry) entry.isUsed = true;
    return entry?.replies.find((reply) => reply.fits(asked));
  }

  /** Replaces the reply that `find` would give. Without a `reply`, it only removes that one. */
  put(key: string, resource: string, asked: RequestHeaders, reply: StoredReply | undefined): void {
    const others = this.entries.get(key)?.replies.filter((each) => !each.fits(asked)) ?? [];
    this.drop(key);
    const replies = [...(reply ? [reply] : []), ...others].slice(0, MAX_VARIANTS);
    const size = replies.reduce((sum, each) => sum + each.size, key.length);
    if (replies.length === 0 || size > this.bound) return;
    this.makeRoom(size);
    const entry: Entry = { resource, replies, size, isUsed: false, onWritten: () => this.drop(key) };
    this.entries.set(key, entry);
    this.readings.add(resource, entry);
    this.size += size;
  }

  private makeRoom(wanted: number): void {
    for (const [key, entry] of this.entries) {
      if (this.size + wanted <= this.bound) return;
      if (!entry.isUsed) {
        this.drop(key);
        continue;
      }
      entry.isUsed = false;
      this.entries.delete(key);
      this.entries.set(key, entry);
    }
  }

  private drop(key: string): void {
    const entry = this.entries.get(key);
    if (!entry) return;
    this.entries.delete(key);
    this.readings.delete(entry.resource, entry);
    this.size -= entry.size;
  }
}
