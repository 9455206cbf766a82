export interface HeapNode {
  readonly due: number;
  /** Breaks ties. */
  readonly order: number;
  /** Its place in the heap, which makes removal logarithmic. */
  index: number;
}

const MIN_TRIMMED = 1024;

export const compare = (left: HeapNode, right: HeapNode): number =>
  left.due - right.due || left.order - right.order;

/** A binary heap with the earliest node on top. */
export class Heap<Node extends HeapNode> {
  nodes: Node[] = [];
  private peak = 0;

  push(node: Node): void {
    this.nodes.push(node);
    this.settle(node, this.nodes.length - 1);
  }

  remove(node: Node): void {
    const last = this.nodes.pop()!;
    if (last !== node) this.settle(last, node.index);
    // An array keeps its capacity as it shrinks.
    const { length } = this.nodes;
    if (length * 4 < this.peak) {
      this.nodes = this.nodes.slice();
      this.peak = 0;
    } else if (length > this.peak && length > MIN_TRIMMED) this.peak = length;
  }

  /** Puts `node` in the hole at `start`, or as far above or below it as it belongs. */
  private settle(node: Node, start: number): void {
    const { nodes } = this;
    let index = start;
    while (index > 0) {
      const parent = nodes[(index - 1) >> 1]!;
      if (compare(parent, node) < 0) break;
      index = this.move(parent, index);
    }
    for (let left = 2 * index + 1; left < nodes.length; left = 2 * index + 1) {
      const isRight = left + 1 < nodes.length && compare(nodes[left + 1]!, nodes[left]!) < 0;
      const child = nodes[isRight ? left + 1 : left]!;
      if (compare(node, child) < 0) break;
      index = this.move(child, index);
    }
    this.move(node, index);
  }

  /** Moves a node to `index`, and gives the place that it left. */
  private move(node: Node, index: number): number {
    const hole = node.index;
    this.nodes[index] = node;
    node.index = index;
    return hole;
  }
}
