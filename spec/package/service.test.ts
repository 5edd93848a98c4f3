/** The service example. It is here because its workers take too long to start for `npm test`. */

import { afterAll, expect, test } from "vitest";
import { FREE_SHIPPING, ORDER, RUNAWAY, Tenant } from "../../examples/service/client.js";
import { startService } from "../../examples/service/service.js";

const service = await startService();
afterAll(() => service.close());

const [acme, globex] = [new Tenant(service.url, "acme"), new Tenant(service.url, "globex")];

test("tenants save, run and explain their own rules", async () => {
  expect(await acme.save("a", "order.contry")).toMatchObject({
    status: 422,
    error: { code: "compile-error" },
  });
  expect(await acme.save("a", FREE_SHIPPING)).toMatchObject({ status: 200 });
  expect(await acme.run("a")).toEqual({ status: 200, result: false });
  expect((await acme.explain("a")).text).toContain("40.60");
  expect(await acme.run("a", { ...ORDER, country: 1 })).toMatchObject({
    status: 400,
    error: { path: "order.country" },
  });
  expect(await globex.run("a")).toMatchObject({ status: 404 });
});

test("a runaway is stopped", async () => {
  await globex.save("b", RUNAWAY);
  expect(await globex.run("b")).toMatchObject({ status: 422, error: { name: "LimitError", code: "time" } });
});
