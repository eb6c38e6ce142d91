import { join } from "node:path";
import { sh, test } from "./machine.ts";
import { expectGoodHost, serving } from "./serving.ts";

test("serve is a good host, also after another build in its checkout", async ({ machine, packed: { clone } }) => {
  // `go run` would not pass on the signal that ends it.
  const build = join(machine.folder(), "build");
  sh(clone, ["go", "build", "-o", build, "./build"]);
  await serving({ folder: clone, env: {} }, [build, "serve", "--addr", "127.0.0.1:0"], async (url) => {
    sh(clone, [build, "site"]);
    await expectGoodHost(url);
  });
});
