import type { ts } from "ts-morph";

/** A node with the checker that knows it. */
export interface Site<Node extends ts.Node = ts.Node> {
  node: Node;
  checker: ts.TypeChecker;
}

/** The step of a path that calls what has been reached. */
export const CALL = "()";

/** The step of a path to any element of a list. */
export const ELEMENT = "[]";

/** A place that a value may have come through: the value is what `path` reaches from `node`. */
export interface Station extends Site {
  path: readonly string[];
}

/** Two programs parse one file twice, so nodes are compared by their place. */
export const idOf = (node: ts.Node): string =>
  `${node.getSourceFile().fileName}:${node.pos}:${node.end}:${node.kind}`;
