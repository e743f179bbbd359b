// Requests to `liaison serve`, from a page that it served.

/** Posts JSON, and returns the JSON of the answer, or { problem } with the reason in words. */
export async function post(path, request, headers = {}) {
  const options = {
    method: "POST",
    headers: { "Content-Type": "application/json", ...headers },
    body: JSON.stringify(request),
  };
  try {
    const response = await fetch(path, options);
    return response.ok ? await response.json() : { problem: await response.text() };
  } catch {
    return { problem: "The server does not answer. Is liaison serve still running?" };
  }
}
