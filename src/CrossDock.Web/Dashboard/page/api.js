const TOKEN_KEY = "crossdock-token";

/** A call that the node refused or, with status 0, one that did not reach it. */
export class ApiError extends Error {
  /**
   * @param {number} status
   * @param {string} message
   * @param {import("./data.d.ts").Fault[]} [faults]
   */
  constructor(status, message, faults = []) {
    super(message);
    this.status = status;
    this.faults = faults;
  }
}

/** Calls the node that served the page. The token is kept for this tab only, and travels only in a header. */
export class Api {
  /** Called when the node refuses the token, or wants one. */
  onRefused = () => {};

  get token() {
    return sessionStorage.getItem(TOKEN_KEY) ?? "";
  }

  set token(token) {
    sessionStorage.setItem(TOKEN_KEY, token);
  }

  /**
   * @param {string} path under /api
   * @param {{ method?: string, body?: BodyInit, headers?: Record<string, string>, signal?: AbortSignal }} [request]
   */
  async send(path, request = {}) {
    const { token } = this;
    const headers = { ...request.headers, ...(token && { Authorization: `Bearer ${token}` }) };
    const response = await fetch(`api/${path}`, { ...request, headers, cache: "no-store" }).catch(() => {
      throw new ApiError(0, "The node does not answer.");
    });
    if (response.ok) {
      return response;
    }
    if (response.status === 401 && token === this.token) {
      this.onRefused();
    }

    // A proxy in front of the node may answer with a page of its own.
    const problem = await response.json().catch(() => ({}));
    throw new ApiError(
      response.status,
      problem.detail ?? `The node answered with status ${response.status}.`,
      problem.faults,
    );
  }
}
