import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { sql } from "drizzle-orm";
import { drizzle } from "drizzle-orm/pglite";
import { Redis } from "ioredis";
import { afterAll, beforeAll, describe, expect, test, vi } from "vitest";
import { findRedis } from "../../../scripts/programs.mjs";
import { failureOf, logged, SECRET } from "./support.js";

function redacted(value: unknown) {
  expect(logged(value).everything).toContain(SECRET);
  const { copy, everything } = logged(value, { isRedacted: true });
  expect(everything).not.toContain(SECRET);
  return copy;
}

describe("Drizzle, on Postgres", () => {
  const postgres = new PGlite();
  const database = drizzle(postgres);
  beforeAll(() => postgres.exec("create table users (id integer, hash text unique)"));
  afterAll(() => postgres.close());

  test("a query's values are hidden, and its text and its frames stay", async () => {
    const insert = () => database.execute(sql`insert into users values (${7}, ${`a\n    at ${SECRET}`})`);
    await insert();
    expect(redacted(await failureOf(insert()))).toMatchObject({
      name: "DrizzleQueryError",
      message: "Failed query: insert into users values ($1, $2)\nparams: [REDACTED]",
      stack: expect.stringContaining("databases.test.ts"),
      params: ["[REDACTED]", "[REDACTED]"],
      cause: { code: "23505", detail: "Key (hash)=([REDACTED]) already exists." },
    });
  });

  test("also where the server quotes one, and where only the error's text is logged", async () => {
    const error = await failureOf(database.execute(sql`select * from users where id = ${SECRET}`));
    expect(redacted(error).cause.message).toBe('invalid input syntax for type integer: "[REDACTED]"');
    expect(redacted(error.stack)).toContain("databases.test.ts");
    expect(redacted(new Error(`Not saved: ${error.message}`)).message).toContain("select * from users");
  });
});

describe("ioredis, on Redis", () => {
  const folder = mkdtempSync(join(tmpdir(), "logferry-"));
  const path = join(folder, "redis.sock");
  const args = ["--port", "0", "--unixsocket", path, "--requirepass", "right", "--save", ""];
  let server;
  let output = "";
  beforeAll(async () => {
    server = spawn(findRedis(), args, { argv0: "redis-server", cwd: folder });
    server.stdout.on("data", (text) => (output += text));
    await vi.waitFor(() => expect(output).toMatch(/ready to accept/i), 30_000);
  });
  afterAll(async () => {
    server.kill();
    await once(server, "exit");
    rmSync(folder, { recursive: true });
  });

  test.each([{}, { username: "ana" }, { protocol: 2 }])(
    "a failed login with %j hides the password",
    async (options) => {
      const client = new Redis({ path, password: SECRET, ...options });
      const [error] = await once(client, "error");
      client.on("error", () => undefined).disconnect();
      expect(redacted(error)).toMatchObject({ message: error.message, command: { name: error.command.name } });
    },
  );

  test("another command keeps its key, and loses its values", async () => {
    const client = new Redis({ path, password: "right" });
    const copy = redacted(await failureOf(client.call("sett", "session:7", SECRET)));
    client.disconnect();
    expect(copy).toMatchObject({
      message: expect.stringContaining("session:7"),
      command: { args: ["session:7", "[REDACTED]"] },
    });
  });
});
