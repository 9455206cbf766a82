export interface HeapNode {
  /** Breaks ties. */
  readonly order: number;
}

const MIN_CAPACITY = 8;

/**
 * A binary heap of nodes by time, the earliest on top. The times lie in an array of their own, so
 * that comparing them follows no pointers.
 */
export class Heap<Node extends HeapNode> {
  /** The number of nodes that are not gone. */
  size = 0;
  private nodes: Node[] = [];
  private times = new Float64Array(MIN_CAPACITY);
  /** The most slots in use since the last sweep. Arrays keep their capacity as they shrink. */
  private peak = 0;

  /** A node that is gone stays in the heap until it comes to the top, or until a sweep. */
  constructor(private readonly isGone: (node: Node) => boolean) {}

  /** The earliest time, or `Infinity`. */
  get firstTime(): number {
    return this.first() ? this.times[0]! : Infinity;
  }

  first(): Node | undefined {
    while (this.nodes[0] && this.isGone(this.nodes[0])) this.dropFirst();
    return this.nodes[0];
  }

  push(node: Node, time: number): void {
    if (this.nodes.length === this.times.length) this.grow();
    const { nodes, times } = this;
    let index = nodes.length;
    while (index > 0) {
      const parent = (index - 1) >> 1;
      if (this.precedes(parent, node, time)) break;
      this.place(index, nodes[parent]!, times[parent]!);
      index = parent;
    }
    this.place(index, node, time);
    this.size++;
    this.peak = Math.max(this.peak, nodes.length);
  }

  /** Takes out the node that `first` has just given. */
  shift(): void {
    this.dropFirst();
    this.noteGone();
  }

  /** Sweeps once three quarters of the slots are unused, which makes removal O(1) on average. */
  noteGone(): void {
    if (--this.size * 4 > this.peak) return;
    const { nodes, times } = this;
    this.nodes = [];
    this.times = new Float64Array(Math.max(this.size, MIN_CAPACITY));
    this.size = this.peak = 0;
    nodes.forEach((node, index) => this.isGone(node) || this.push(node, times[index]!));
  }

  unsorted(): Node[] {
    return this.nodes.filter((node) => !this.isGone(node));
  }

  sorted(): Node[] {
    const { nodes, times } = this;
    return [...nodes.keys()]
      .filter((index) => !this.isGone(nodes[index]!))
      .sort((left, right) => (this.precedes(left, nodes[right]!, times[right]!) ? -1 : 1))
      .map((index) => nodes[index]!);
  }

  private grow(): void {
    const { times } = this;
    this.times = new Float64Array(2 * times.length);
    this.times.set(times);
  }

  private dropFirst(): void {
    const { nodes, times } = this;
    const node = nodes.pop()!;
    const time = times[nodes.length]!;
    if (nodes.length === 0) return;
    let index = 0;
    for (let child = 1; child < nodes.length; child = 2 * index + 1) {
      if (child + 1 < nodes.length && this.precedes(child + 1, nodes[child]!, times[child]!)) {
        child++;
      }
      if (!this.precedes(child, node, time)) break;
      this.place(index, nodes[child]!, times[child]!);
      index = child;
    }
    this.place(index, node, time);
  }

  private precedes(index: number, node: Node, time: number): boolean {
    const own = this.times[index]!;
    return own < time || (own === time && this.nodes[index]!.order < node.order);
  }

  private place(index: number, node: Node, time: number): void {
    this.nodes[index] = node;
    this.times[index] = time;
  }
}
