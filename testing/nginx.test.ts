import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { collector } from "#testing/http";
import { createProject, ROOT } from "#testing/project";
import { describeWith, findProgram, freePort, startProgram } from "#testing/services";
import { compile, everybodyIn, observedClient } from "#testing/settings";

describeWith("nginx", "the nginx configuration in the docs", () => {
  it("carries settings and events, and nothing else", async () => {
    const [, documented] = /```nginx\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/network.md"), "utf8"));
    const [upstream, unused, port] = [
      await collector(compile(everybodyIn("b"))),
      await collector(),
      await freePort(),
    ];
    const { folder } = createProject({
      "nginx.conf": `daemon off; master_process off; pid nginx.pid; events {}
        http {
          access_log off;
          ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`).join("\n")}
          server { listen 127.0.0.1:${port}; ${documented.replace("https://expt.example.com", upstream.url)} }
        }`,
    });
    await startProgram(findProgram("nginx"), ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], {
      ready: port,
    });

    const proxyUrl = `http://127.0.0.1:${port}/expt`;
    const { client, logs } = observedClient(everybodyIn("a"), {
      url: unused.url,
      sdkKey: "k",
      proxyUrl,
      headers: { cookie: "session=1" },
    });
    await client.ready();
    await client.refresh();
    expect(client.activateExperiment("e", "u")).toBe("b");
    await client.close();
    const refused = [
      await fetch(`${proxyUrl}/v1/results/e`),
      await fetch(`${proxyUrl}/v1/settings`, { method: "PUT" }),
    ];

    expect(refused.map(({ status }) => status)).toEqual([404, 403]);
    expect(
      upstream.requests.map(({ url, headers }) => [url, headers["if-none-match"], headers.cookie]),
    ).toEqual([
      ["/v1/settings?key=k", undefined, undefined],
      ["/v1/settings?key=k", '"0"', undefined],
      ["/v1/events?key=k", undefined, undefined],
    ]);
    expect([upstream.events.length, unused.requests, logs]).toEqual([1, [], []]);
  });
});
