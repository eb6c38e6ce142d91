// Starting a server, and what both of ours must do.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { get, type IncomingMessage, type RequestOptions } from "node:http";
import { createInterface } from "node:readline";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { expect, type Project } from "./machine.ts";

/** Runs a command that prints "serving URL", for as long as `visit` takes. */
export async function serving({ folder, env }: Project, command: string[], visit: (url: string) => Promise<void>) {
  const [program = "", ...args] = command;
  const server = spawn(program, args, { env: { ...process.env, ...env }, cwd: folder });
  const said: string[] = [];
  try {
    const url = await new Promise<string>((resolve, reject) => {
      server.on("error", reject).on("close", () => reject(new Error(`${program} ended:\n${said.join("\n")}`)));
      for (const output of [server.stdout, server.stderr]) {
        createInterface(output).on("line", (line) => {
          said.push(line);
          if (line.startsWith("serving ")) resolve(line.replace("serving ", ""));
        });
      }
    });
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
    await visit(url);
  } finally {
    server.kill();
  }
}

/** Unlike fetch, this sends a path as it is written, and leaves the answer as it comes. */
export async function request(url: string, path: string, options: RequestOptions = {}) {
  const [response] = (await once(get(url, { path, agent: false, ...options }), "response")) as [IncomingMessage];
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

export async function expectGoodHost(url: string) {
  const ask = (path: string, options?: RequestOptions) => request(url, path, options);
  const accepting = (encodings: string, headers = {}) =>
    ask("/", { headers: { "Accept-Encoding": encodings, ...headers } });

  for (const path of ["/assets/", "/package.json", "/%00"]) expect((await ask(path)).status, path).toBe(404);
  expect((await ask("/", { method: "POST" })).status).toBe(405);

  const moved = await ask("/learn/kmp?from=my%20notes&a=/b?");
  expect(moved.status).toBe(301);
  expect(new URL(moved.headers.location ?? "", `${url}learn/kmp`).href).toBe(`${url}learn/kmp/?from=my%20notes&a=/b?`);
  const lesson = await ask("/learn/kmp/?from=notes");
  expect(lesson.status).toBe(200);
  expect((await ask("/le%61rn/%6Bmp/")).body.equals(lesson.body)).toBe(true);

  const [plain, gzipped] = [await accepting("gzip;q=0, br;q=0"), await accepting("br;q=0, gzip;q=0.5")];
  expect(plain.headers["content-encoding"]).toBeUndefined();
  expect(gunzipSync(gzipped.body).equals(plain.body)).toBe(true);

  const known = { "If-None-Match": `"other", ${gzipped.headers.etag}` };
  expect(await accepting("gzip", known)).toMatchObject({ status: 304, headers: { etag: gzipped.headers.etag } });
  expect((await accepting("identity", known)).status).toBe(200);
  expect(lesson.headers.etag).not.toBe(plain.headers.etag);
}
