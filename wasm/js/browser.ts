// What "#platform" means in a page.

export async function compile(wasm: string | URL): Promise<WebAssembly.Module> {
  const response = await fetch(wasm);
  if (!response.ok) throw new Error(`status ${response.status}`);
  // Not streamed, since that needs a media type which not every host sends.
  return WebAssembly.compile(await response.arrayBuffer());
}

/** A worker must have the page's origin. A blob has it, wherever the module came from. */
export function workerScript(text: string): string {
  return URL.createObjectURL(new Blob([text], { type: "text/javascript" }));
}
