import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, nrev, sh, test, version } from "./machine.ts";

test("go install gives the command line, from a clone and with no Node", ({ machine }) => {
  const [bin, home] = [machine.folder(), machine.folder()];
  const env = { ...machine.without("node", "npm", "npx"), GOBIN: bin };
  sh(machine.clone(), ["go", "install", "./engine/cmd/residua"], env);
  const residua = (...args: string[]) => sh(home, [join(bin, "residua"), ...args], env);

  writeFileSync(join(home, "nrev.hll"), nrev);
  expect(JSON.parse(residua("transform", "--format=json", "nrev.hll"))).toMatchObject({
    status: "complete",
    growth: { input: "quadratic", residual: "linear" },
  });
  expect(residua("--version").split(/\s/).slice(0, 2)).toEqual(["residua", version]);
});

test("another Go module can use the package engine", ({ machine }) => {
  const home = machine.folder();
  writeFileSync(
    join(home, "main.go"),
    `package main
    import ("fmt"; "residua/engine")
    func main() {
      result, err := engine.Transform(engine.Request{Source: ${JSON.stringify(nrev)}})
      fmt.Print(result.Growth.Residual, " ", err)
    }`,
  );
  sh(home, ["go", "mod", "init", "example"]);
  sh(home, ["go", "mod", "edit", "-require=residua@v0.0.0", `-replace=residua=${machine.clone()}`]);
  expect(sh(home, ["go", "run", "-mod=mod", "."])).toBe("linear <nil>");
});
