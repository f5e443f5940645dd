import { repeated } from "../../diagnostics/catalog/syntax.ts";
import type { Diagnostics } from "../../diagnostics/collector.ts";
import type * as Tree from "../../syntax/tree.ts";
import type { Context } from "./annotation-table.ts";
import { checkAnnotations } from "./check-annotations.ts";
import { checkArguments, checkPlace } from "./check-directives.ts";
import type { Conditions } from "./conditions.ts";
import { DIRECTIVES, type Place } from "./directive-table.ts";

/** Decides the conditions within declarations, and drops what is unknown or misplaced. */
export class ItemChecker {
  readonly #conditions: Conditions;
  readonly #diagnostics: Diagnostics;

  constructor(conditions: Conditions, diagnostics: Diagnostics) {
    this.#conditions = conditions;
    this.#diagnostics = diagnostics;
  }

  check(item: Exclude<Tree.Item, { kind: "if" }>, place: Place): Tree.Item | undefined {
    if (!checkPlace(item, place, this.#diagnostics)) return undefined;
    switch (item.kind) {
      case "access":
        return item;
      case "block":
        return checkArguments(item, this.#diagnostics);
      case "directive": {
        const items = this.#all(item.items, item.name === "Property" ? "property" : "moduleBody");
        return checkArguments({ ...item, items }, this.#diagnostics);
      }
      case "class":
      case "namespace":
      case "mappedType":
      case "exception": {
        const node = this.#annotated(item, item.kind);
        return node.items ? { ...node, items: this.#all(node.items, item.kind) } : node;
      }
      case "enum": {
        const members = this.#decide(item.members).map((member) => this.#annotated(member, "enumMember"));
        return { ...this.#annotated(item, "enum"), members };
      }
      case "function":
        return this.#function(item, place);
      case "typedef":
        return { ...this.#typed(item, "typedef"), blocks: this.#blocks(item.blocks, "typedef") };
      case "variable": {
        const { body = [], ...node } = this.#typed(item, "variable");
        return { ...node, blocks: this.#blocks([...body, ...item.blocks], "variable") };
      }
    }
  }

  #all(items: readonly Tree.Item[], place: Place): Tree.Item[] {
    const checked: Tree.Item[] = [];
    const singles = new Set<string>();
    for (const item of this.#decide(items)) {
      const node = this.check(item, place);
      if (node?.kind === "block" && DIRECTIVES.get(node.name)?.isSingle) {
        if (singles.has(node.name)) {
          this.#diagnostics.add(repeated(`%${node.name}`), node.span);
          continue;
        }
        singles.add(node.name);
      }
      if (node) checked.push(node);
    }
    return checked;
  }

  #decide<Node extends Tree.Item | Tree.EnumItem>(
    nodes: readonly Node[],
    decided: Exclude<Node, { kind: "if" }>[] = [],
  ): Exclude<Node, { kind: "if" }>[] {
    for (const node of nodes) {
      if (node.kind !== "if") decided.push(node as Exclude<Node, { kind: "if" }>);
      else if (this.#conditions.holds(node.condition)) this.#decide(node.items as readonly Node[], decided);
    }
    return decided;
  }

  #blocks(items: readonly Tree.Item[], place: Place): Tree.Block[] {
    return this.#all(items, place).filter((item) => item.kind === "block");
  }

  /** Most functions need no change, and are not copied. */
  #function(node: Tree.FunctionNode, place: Place): Tree.FunctionNode {
    const { role, cppSignature } = node;
    const isSpecial = role === "constructor" || role === "destructor";
    let checked = this.#annotated(node, isSpecial ? role : place === "class" ? "method" : "function");
    const parameters = this.#parameters(node.parameters);
    const result = node.result && this.#type(node.result);
    if (parameters !== node.parameters) checked = { ...checked, parameters };
    if (result !== node.result) checked = { ...checked, result };
    if (node.blocks.length > 0) checked = { ...checked, blocks: this.#blocks(node.blocks, "function") };
    if (!cppSignature) return checked;
    return { ...checked, cppSignature: { ...cppSignature, parameters: this.#parameters(cppSignature.parameters) } };
  }

  #parameters(parameters: readonly Tree.Parameter[]): readonly Tree.Parameter[] {
    return mapIfChanged(parameters, (parameter) => this.#typed(parameter, "argument"));
  }

  /** The parameters of a callback's type can be annotated too. */
  #type(type: Tree.TypeNode): Tree.TypeNode {
    if (type.kind === "function") {
      return { ...type, result: this.#type(type.result), parameters: this.#parameters(type.parameters) };
    }
    if (type.kind === "value" || !type.arguments) return type;
    const list = mapIfChanged(type.arguments, (argument) => this.#type(argument));
    return list === type.arguments ? type : { ...type, arguments: list };
  }

  #typed<Node extends Tree.Parameter | Tree.TypedefNode | Tree.VariableNode>(node: Node, context: Context): Node {
    const type = this.#type(node.type);
    return this.#annotated(type === node.type ? node : { ...node, type }, context);
  }

  #annotated<Node extends { readonly annotations: readonly Tree.Annotation[] }>(node: Node, context: Context): Node {
    const annotations = checkAnnotations(node.annotations, context, this.#diagnostics);
    return annotations === node.annotations ? node : { ...node, annotations };
  }
}

function mapIfChanged<Node>(nodes: readonly Node[], change: (node: Node) => Node): readonly Node[] {
  const changed = nodes.map(change);
  return changed.every((node, index) => node === nodes[index]) ? nodes : changed;
}
