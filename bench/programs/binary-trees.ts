/** Builds and walks short-lived trees: allocation, recursion and matching. */

import type { Program } from "./program.js";

export const binaryTrees: Program = {
  name: "binary trees",
  size: 12,

  ava: `
enum Tree
    object Leaf
    record Node (left: Tree, right: Tree)
end enum

fn build: (depth: Int32) => Tree
    if depth = 0 then Leaf else Node(build(depth - 1), build(depth - 1))
end fn

fn nodes: (tree: Tree) => Int32
    match tree
        case Leaf => 0
        case Node(left, right) => 1 + nodes(left) + nodes(right)
    end match
end fn

export fn run: (depth: Int32) => Int32
    let kept := build(depth)
    mut total := 0
    for _ in 1.to(20)
        total += nodes(build(depth))
    end for
    total + nodes(kept)
end fn`,

  javascript: () => {
    type Tree = { left: Tree; right: Tree } | null;

    function build(depth: number): Tree {
      return depth === 0 ? null : { left: build(depth - 1), right: build(depth - 1) };
    }

    function nodes(tree: Tree): number {
      return tree === null ? 0 : 1 + nodes(tree.left) + nodes(tree.right);
    }

    return (depth) => {
      const kept = build(depth);
      let total = 0;
      for (let turn = 0; turn < 20; turn++) total += nodes(build(depth));
      return total + nodes(kept);
    };
  },

  lua: `
local function build(depth)
  if depth == 0 then return nil end
  return { left = build(depth - 1), right = build(depth - 1) }
end

local function nodes(tree)
  if tree == nil then return 0 end
  return 1 + nodes(tree.left) + nodes(tree.right)
end

local function run(depth)
  local kept, total = build(depth), 0
  for _ = 1, 20 do total = total + nodes(build(depth)) end
  return total + nodes(kept)
end`,
};
