import { unproxied, type Representatives } from '../engine/is-equal-to.js';
import type { KeyedArrayCodec } from '../fields/keyed-array.js';

export type StandIns = Pick<Representatives, 'find' | 'adopt' | 'release'>;

/** Lets the member of a `ValueSet` with `by` stand for every document that has its id. */
export class IdIndex implements StandIns {
  private readonly members = new Map<string | undefined, unknown>();

  constructor(private readonly ids: KeyedArrayCodec) {}

  /** A member whose id a setter has changed stands for the old one no more. */
  get(id: string | undefined): unknown {
    const member = this.members.get(id);
    return this.ids.idOf(member) === id ? member : undefined;
  }

  find<T>(value: T): T {
    return (this.get(this.ids.idOf(value)) ?? unproxied(value)) as T;
  }

  adopt<T>(value: T): T {
    this.ids.demandIds();
    const member = this.find(value);
    const id = this.ids.idOf(member);
    if (id !== undefined) this.members.set(id, member);
    return member;
  }

  release(value: unknown): void {
    const id = this.ids.idOf(value);
    if (unproxied(this.members.get(id)) === unproxied(value)) this.members.delete(id);
  }
}
