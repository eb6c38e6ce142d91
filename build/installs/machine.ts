// What the installation tests share: a repository to install from, and a machine that lacks some programs.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { test as base, expect } from "@playwright/test";

export { expect };

export const { version } = JSON.parse(readFileSync("package.json", "utf8")) as { version: string };

/** The main job. Its residual has no `append`, and makes one pass over `xs`. */
export const nrev = readFileSync("engine/testdata/cases/nrev.hll", "utf8");

/** Runs a program in a folder and returns its output. It fails the test unless the program succeeds. */
export function sh(cwd: string, [program = "", ...args]: string[], env: NodeJS.ProcessEnv = {}): string {
  const result = spawnSync(program, args, { cwd, env: { ...process.env, ...env }, encoding: "utf8", timeout: 900_000 });
  expect(result.status, `${program} ${args.join(" ")}\n${result.error ?? result.stdout + result.stderr}`).toBe(0);
  return result.stdout;
}

class Machine {
  /** Outside the checkout, so that nothing is found in the checkout's node_modules. */
  readonly #root = mkdtempSync(join(tmpdir(), "residua-"));
  /** A git repository of the checkout as it is, with its uncommitted changes. */
  readonly repository = this.folder();

  constructor() {
    const git = (...args: string[]) => sh(".", ["git", `--git-dir=${this.repository}`, "--work-tree=.", ...args]);
    sh(this.repository, ["git", "init", "--bare"]);
    git("add", "--all");
    git("-c", "user.name=test", "-c", "user.email=", "commit", "--no-gpg-sign", "--no-verify", "--message=Snapshot");
  }

  folder(): string {
    return mkdtempSync(join(this.#root, "folder-"));
  }

  clone(): string {
    const folder = this.folder();
    sh(folder, ["git", "clone", this.repository, "."]);
    return folder;
  }

  /** An environment whose PATH has every program of the real one but these. */
  without(...programs: string[]): NodeJS.ProcessEnv {
    const folders = (process.env.PATH ?? "").split(delimiter).map((folder) => {
      if (!programs.some((name) => existsSync(join(folder, name)))) return folder;
      const copy = join(this.folder(), "bin");
      mkdirSync(copy);
      for (const name of readdirSync(folder).filter((name) => !programs.includes(name))) {
        symlinkSync(join(folder, name), join(copy, name));
      }
      return copy;
    });
    const env = { PATH: folders.join(delimiter) };
    for (const name of programs) expect(spawnSync(name, { env }).error, name).toMatchObject({ code: "ENOENT" });
    return env;
  }

  remove() {
    rmSync(this.#root, { recursive: true, force: true });
  }
}

/** A folder in which the package is installed, and the environment in which it is used. */
export interface Project {
  folder: string;
  env: NodeJS.ProcessEnv;
}

export function install({ folder, env }: Project, spec: string) {
  writeFileSync(join(folder, "package.json"), JSON.stringify({ type: "module" }));
  sh(folder, ["npm", "install", "--no-audit", "--no-fund", spec], env);
}

export const test = base.extend<object, { machine: Machine; packed: Project & { clone: string } }>({
  machine: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
    async ({}, use) => {
      const machine = new Machine();
      await use(machine);
      machine.remove();
    },
    { scope: "worker" },
  ],
  /** The package, packed once in a clone and installed where there is no Go. */
  packed: [
    async ({ machine }, use) => {
      const clone = machine.clone();
      const [{ filename }] = JSON.parse(sh(clone, ["npm", "pack", "--json"]));
      expect(sh(clone, ["git", "status", "--porcelain"])).toBe("");
      const project = { folder: machine.folder(), env: machine.without("go") };
      install(project, join(clone, filename));
      await use({ ...project, clone });
    },
    { scope: "worker", timeout: 20 * 60_000 },
  ],
});
