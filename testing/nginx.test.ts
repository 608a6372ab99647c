import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:https";
import { join } from "node:path";
import { expect, it } from "vitest";
import { collector } from "#testing/http";
import { createProject, ROOT, scratchFolder } from "#testing/project";
import { describeWith, findProgram, freePort, startProgram } from "#testing/services";
import { compile, everybodyIn, observedClient } from "#testing/settings";

/** Gives the `proxyUrl` of an nginx with the documented block. */
async function startNginx(upstream, trusted) {
  const [, documented] = /```nginx\n(.*?)```/s.exec(readFileSync(join(ROOT, "docs/network.md"), "utf8"));
  const block = documented
    .replace("https://expt.example.com", upstream)
    .replace(/\/etc\/ssl[^;]+/, trusted ?? "$&");
  const port = await freePort();
  const { folder } = createProject({
    "nginx.conf": `daemon off; master_process off; pid nginx.pid; events {}
      http {
        access_log off;
        ${["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((name) => `${name}_temp_path ${name};`).join("\n")}
        server { listen 127.0.0.1:${port}; ${block} }
      }`,
  });
  await startProgram(findProgram("nginx"), ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], {
    ready: port,
  });
  return `http://127.0.0.1:${port}/expt`;
}

/** A certificate for `name`, which may sign others. Without an issuer it signs itself. */
function certify(name, issuer) {
  const [key, cert] = ["key.pem", "cert.pem"].map((file) => join(scratchFolder(), file));
  const request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2".split(" ");
  const signer = issuer ? ["-CA", issuer.cert, "-CAkey", issuer.key] : [];
  execFileSync(
    findProgram("openssl"),
    [...request, "-subj", `/CN=${name}`, "-keyout", key, "-out", cert, ...signer],
    { stdio: "pipe" },
  );
  return { key, cert };
}

describeWith(["nginx", "openssl"], "the nginx configuration in the docs", () => {
  it("carries settings and events, and nothing else", async () => {
    const [upstream, unused] = [await collector(compile(everybodyIn("b"))), await collector()];
    const proxyUrl = await startNginx(upstream.url);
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

  it("trusts a certificate with two intermediates, and none from another root", async ({
    onTestFinished,
  }) => {
    const chain = [certify("root")];
    for (const name of ["first", "second", "127.0.0.1"]) chain.unshift(certify(name, chain[0]));
    const cert = Buffer.concat(chain.slice(0, -1).map((one) => readFileSync(one.cert)));
    const upstream = createServer({ key: readFileSync(chain[0].key), cert }, (_, response) => response.end());
    await once(upstream.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => upstream.close());

    const statusTrusting = async (root) =>
      (
        await fetch(
          `${await startNginx(`https://127.0.0.1:${upstream.address().port}`, root.cert)}/v1/settings`,
        )
      ).status;
    expect([await statusTrusting(chain.at(-1)), await statusTrusting(certify("other"))]).toEqual([200, 502]);
  });
});
