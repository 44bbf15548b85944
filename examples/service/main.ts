// npm run service, or with PORT=0 for any free port.
import type { AddressInfo } from "node:net";
import { workerPool } from "shapecode/sim";
import { createService } from "./server.js";

const limits = { maxBodyBytes: Number(process.env.MAX_BODY_BYTES ?? 2 ** 26), maxRequests: 64 };
const server = createService(workerPool(), limits).listen(Number(process.env.PORT ?? 8080), "127.0.0.1", () => {
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  console.log(
    `Listening on ${url}\nTry: curl -sT README.md -X POST ${url}/encode/pas-ess | curl -sT - -X POST ${url}/decode/pas-ess`,
  );
});
