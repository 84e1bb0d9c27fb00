export class Tree {
  readonly children: Tree[];
  constructor(depth: number, grow: (depth: number) => Tree) {
    this.children = depth > 0 ? [grow(depth - 1), grow(depth - 1)] : [];
  }
  size(): number {
    return this.children.reduce((sum, child) => sum + child.size(), 1);
  }
}
export interface Session {
  label: string;
}
export async function login(user: string, tenant: string): Promise<Session> {
  return { label: `${user}@${tenant}` };
}
export function shouted(inner: Session): Session {
  return { label: inner.label.toUpperCase() };
}
