/** A small, unreliable HTTP service on loopback, for the plugin to call. */

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

export interface Warehouse {
  readonly origin: string;
  /** Settles when somebody starts to wait for a delivery, which never comes. */
  readonly deliveryAwaited: Promise<unknown>;
  /** Settles when they hang up. */
  readonly deliveryAbandoned: Promise<unknown>;
  close(): void;
}

const STOCK = new Map([
  ["/stock/tea", 12],
  ["/stock/coffee", 40],
  ["/stock/cocoa", 3],
]);

export async function openWarehouse(): Promise<Warehouse> {
  const failsOnce = new Set(["/stock/coffee"]);
  const server = createServer(({ url = "" }, response) => {
    const count = STOCK.get(url);
    if (url === "/deliveries/next") {
      response.on("close", () => server.emit("abandoned"));
      server.emit("awaited");
    } else if (failsOnce.delete(url)) response.writeHead(503).end();
    else if (count === undefined) response.writeHead(404).end();
    else setTimeout(() => response.end(String(count)), 50);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    origin: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    deliveryAwaited: once(server, "awaited"),
    deliveryAbandoned: once(server, "abandoned"),
    close: () => {
      server.close().closeAllConnections();
    },
  };
}
