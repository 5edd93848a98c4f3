import { expect, it } from "vitest";
import { createEngine } from "../../lib/index.js";

it("takes the entry file in place of its copy among the modules, whatever their comments", () => {
  const saved = "namespace shop\nfn rate: () => Int32\n    2\nend fn\n";
  const engine = createEngine({ modules: { "shop.ava": saved } });
  expect(engine.check(saved, { name: "shop.ava" })).toEqual([]);
  expect(engine.check(`${saved}-- edited\n`, { name: "shop.ava" })).toEqual([]);
  expect(engine.check(saved, { name: "other.ava" })).toMatchObject([{ code: "duplicate-definition" }]);
});
